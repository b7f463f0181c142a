using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests;

public sealed class SentenceTests
{
    [Theory]
    [InlineData("It read 3.0 mm at 12 MPa.", "It read <3 Length> at <12 Pressure>.")]
    [InlineData("It loses 0.1 to 0.25 mm a year.", "It loses <0.1 Rate> to <0.25 Rate>.")]
    [InlineData("It is 1,200 mm long.", "It is <1200 Length> long.")]
    [InlineData("The remark is “crack 150 mm long”.", "The remark is “crack 150 mm long”.")]
    [InlineData("'Spool 6 mm' reads 5 mm.", "'Spool 6 mm' reads <5 Length>.")]
    [InlineData("Brought forward by api: it looked like 4 mm.", "Brought forward by api: it looked like 4 mm.")]
    public void The_platforms_figures_are_reworded_and_a_persons_are_not(string text, string expected) =>
        Assert.Equal(expected, Sentences.Reword(text, figure => $"<{figure.Value} {figure.Kind}>"));
}
