using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Equipment;

public sealed class ExtremesCommandTests
{
    [Fact]
    public async Task A_table_of_tubes_in_inches_gives_a_bound_and_its_remarks_a_warning()
    {
        using var folder = new ScratchFolder();
        var rows = Enumerable.Range(0, 24).Select(row => $"{row / 2};0,0{60 + row};worst of the screening");
        var file = folder.Write("tubes.csv", string.Join('\n', rows.Prepend("Tube;Wall (in);Remarks")));

        var estimate = (
            await Rbi.RunAsync("extremes", file, "--blocks", "500", "--format", "json")
        ).Json<ExtremeEstimate>();

        Assert.Equal((12, 1.524), (estimate.Readings, estimate.ThinnestReadMm));
        Assert.InRange(estimate.ThinnestMm.P05, 0, 1.4);
        Assert.Contains(estimate.Warnings, text =>
            text.Contains("chosen because they were thin", StringComparison.Ordinal)
        );
    }
}
