using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Robust;

/// <summary>The hypotheses about a wall on a day, with weights that add up to 1.</summary>
/// <param name="ChangesAhead">The circuit's changes that the wall has not been read since.</param>
internal sealed record Stage(int Day, List<Hypothesis> Hypotheses, CircuitChange[] ChangesAhead)
{
    /// <summary>The stage after the last of those changes.</summary>
    public Stage PastChanges(WallRecord wall, Conditions conditions)
    {
        if (ChangesAhead.Length == 0)
        {
            return this;
        }

        var day = Math.Max(Day, ChangesAhead[^1].Day);
        var stretch = wall.PaceIn(conditions).Between(wall.AgeOn(Day), wall.AgeOn(day));
        var carried = Passage
            .Between(Day, day, ChangesAhead, conditions.Restlessness)
            .SelectMany(
                _ => Hypotheses,
                (passage, one) =>
                    one with
                    {
                        Weight = one.Weight * passage.Chance,
                        State = passage.Carry(one.State, stretch, conditions.Wander),
                    }
            );
        return new Stage(day, [.. carried], []);
    }
}

/// <summary>What a <see cref="WallFilter"/> made of one wall.</summary>
internal sealed class WallTrace(WallRecord wall, Conditions conditions)
{
    public Conditions Conditions => conditions;

    /// <summary>For each survey.</summary>
    public SurveyScore[] Scores { get; } = new SurveyScore[wall.Surveys.Length];

    /// <summary>For each survey, the weight that the conditions had before it.</summary>
    public double[] LogWeightsBefore { get; } = new double[wall.Surveys.Length];

    /// <summary>For each survey, the probability that it is wrong, given the surveys before and after it.</summary>
    public double[] WrongChances { get; } = new double[wall.Surveys.Length];

    public Stage Latest { get; set; } = null!;

    /// <summary>Null for a wall without surveys.</summary>
    public Stage? BeforeLatest { get; set; }

    /// <summary>Revises the verdict on each survey that the stories still remember.</summary>
    public void RecordVerdicts(int latest, List<Hypothesis> branches, double totalWeight)
    {
        var remembered = Math.Min(latest + 1, Story.Memory);
        WrongChances.AsSpan(latest + 1 - remembered, remembered).Clear();
        foreach (ref readonly var branch in CollectionsMarshal.AsSpan(branches))
        {
            for (var ago = 0; branch.Story.WrongSurveys >> ago != 0; ago++)
            {
                WrongChances[latest - ago] += branch.Story.HasWrong(ago) ? branch.Weight / totalWeight : 0;
            }
        }
    }
}
