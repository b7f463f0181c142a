using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Robust;

/// <summary>The hypotheses about a wall on a day, with weights that add up to 1.</summary>
/// <param name="ChangesAhead">The circuit's changes that the wall has not been read since.</param>
internal sealed record FilterState(int Day, List<Hypothesis> Hypotheses, CircuitChange[] ChangesAhead)
{
    /// <summary>The state after the last of those changes.</summary>
    public FilterState PastChanges(WallRecord wall, Hyperparameters hyperparameters)
    {
        if (ChangesAhead.Length == 0)
        {
            return this;
        }

        var day = Math.Max(Day, ChangesAhead[^1].Day);
        var stretch = wall.Between(Day, day, hyperparameters);
        var carried = RateTransition
            .Between(Day, day, ChangesAhead, hyperparameters.Volatility)
            .SelectMany(
                _ => Hypotheses,
                (transition, one) =>
                    one with
                    {
                        Weight = one.Weight * transition.Chance,
                        State = transition.Carry(one.State, stretch, hyperparameters.ProcessNoise),
                    }
            );
        return new FilterState(day, [.. carried], []);
    }
}

/// <summary>What a <see cref="WallFilter"/> made of one wall.</summary>
internal sealed class WallTrace(WallRecord wall, Hyperparameters hyperparameters)
{
    public Hyperparameters Hyperparameters => hyperparameters;

    /// <summary>For each survey.</summary>
    public SurveyScore[] Scores { get; } = new SurveyScore[wall.Surveys.Length];

    /// <summary>For each survey, the weight that the hyperparameters had before it.</summary>
    public double[] LogWeightsBefore { get; } = new double[wall.Surveys.Length];

    /// <summary>For each survey, the probability that it is wrong, given the surveys before and after it.</summary>
    public double[] WrongChances { get; } = new double[wall.Surveys.Length];

    public FilterState Latest { get; set; } = null!;

    /// <summary>Null for a wall without surveys.</summary>
    public FilterState? BeforeLatest { get; set; }

    /// <summary>Revises the verdict on each survey that the regime paths still remember.</summary>
    public void RecordVerdicts(int latest, List<Hypothesis> branches, double totalWeight)
    {
        var remembered = Math.Min(latest + 1, RegimePath.Memory);
        WrongChances.AsSpan(latest + 1 - remembered, remembered).Clear();
        foreach (ref readonly var branch in CollectionsMarshal.AsSpan(branches))
        {
            for (var ago = 0; branch.RegimePath.WrongSurveys >> ago != 0; ago++)
            {
                WrongChances[latest - ago] += branch.RegimePath.HasWrong(ago) ? branch.Weight / totalWeight : 0;
            }
        }
    }
}
