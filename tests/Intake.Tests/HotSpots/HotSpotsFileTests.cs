using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Intake.HotSpots;

namespace RbiPlatform.Intake.Tests.HotSpots;

public class HotSpotsFileTests
{
    [Fact]
    public void A_reason_sets_a_hot_spot_aside() =>
        Assert.Equal(
            [
                new(new("A", new(2024, 5, 13), false), null),
                new(new("B", new(2024, 5, 14), true), new("B", "A valve drips")),
            ],
            Read("A,2024-05-13,No,\nB,2024-05-14,yes,A valve drips")
        );

    [Theory]
    [InlineData("A,2024-05-13,,", "row 2: '' under corroded")]
    [InlineData("A,13/13/24,no,", "row 2: '13/13/24' is not a date")]
    [InlineData("A,2024-05-13,no,\nA,2024-05-14,no,", "row 3: Hot spot 'A' is listed twice")]
    public void A_row_in_doubt_is_never_counted_as_clean(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Read(rows)).Message);

    [Fact]
    public void A_leak_in_the_note_of_a_clean_hot_spot_is_refused()
    {
        const string Findings = "hot_spot,date,corroded,note\nA,2026-01-05,yes,Leaking\nB,2026-01-05,no,Leaking";

        var refusal = Assert.Throws<RefusedException>(() =>
            HotSpotsFile.Read(new("findings.csv", Encoding.UTF8.GetBytes(Findings)))
        );

        Assert.StartsWith("findings.csv, row 3: 'Leaking' reports", refusal.Message, StringComparison.Ordinal);
    }

    private static IReadOnlyList<HotSpot> Read(string rows) =>
        HotSpotsFile.Read(new("findings.csv", Encoding.UTF8.GetBytes("hot_spot,date,corroded,set_aside\n" + rows)));
}
