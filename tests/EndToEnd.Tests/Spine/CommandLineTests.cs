using RbiPlatform.Contracts.Investigations;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Spine;

public sealed class CommandLineTests
{
    private static readonly string[] Dryer =
    [
        "samples/dryer/readings.csv",
        "--register",
        "samples/dryer/register.csv",
        "--settings",
        "samples/dryer/settings.json",
        "--as-of",
        "2002-01-01",
    ];

    [Fact]
    public async Task The_dryer_sample_gives_the_known_rate_and_the_papers_margin()
    {
        var study = (
            await Rbi.RunAsync([
                "interval",
                .. Dryer,
                "--changes",
                "samples/dryer/changes.csv",
                "--component",
                "D-101",
                "--format",
                "json",
            ])
        ).Json<IntervalStudy>();
        Assert.Equal(0.14526, study.Rates!.Posterior.Mean, 1e-5);
        Assert.Equal(11.268, study.MarginMm, 5e-4);
        Assert.InRange(study.OptimalIntervalYears, study.FlatRange.FromYears, study.FlatRange.ToYears);
        Assert.Equal(1, study.Rates.DiscreteApi.Sum(state => state.Posterior), 1e-12);
    }

    [Fact]
    public async Task A_reading_can_be_investigated_offline()
    {
        var found = (
            await Rbi.RunAsync([
                "investigate",
                .. Dryer,
                "--component",
                "D-101",
                "--reading",
                "1990-01-01",
                "--format",
                "json",
            ])
        ).Json<Investigation>();
        Assert.Equal((2, 3, 14.6), (found.Before.ReadingsUsed, found.After.ReadingsUsed, found.Reading.ThicknessMm));
    }

    [Theory]
    [InlineData("missing.csv", "assess", "missing.csv")]
    [InlineData("YYYY-MM-DD", "assess", "samples/dryer/readings.csv", "--as-of", "1/2/2003")]
    [InlineData("--horizon", "assess", "samples/dryer/readings.csv", "--horizon", "2001-01-01")]
    [InlineData("no component 'd-101'", "interval", "samples/dryer/readings.csv", "--component", "d-101")]
    [InlineData("--broker", "serve", "--services", "updating")]
    [InlineData("no service 'billing'", "serve", "--services", "billing")]
    [InlineData("RBI_API_KEY", "replay", "--all", "--server", "http://127.0.0.1:1")]
    [InlineData("not evidence", "verify", "samples/dryer/readings.csv")]
    public async Task Refused_input_exits_with_2_and_names_the_remedy(string named, params string[] arguments)
    {
        var result = await Rbi.RunAsync(arguments);
        Assert.Equal((2, ""), (result.ExitCode, result.Output.Trim()));
        Assert.Contains(named, result.Errors, StringComparison.Ordinal);
    }
}
