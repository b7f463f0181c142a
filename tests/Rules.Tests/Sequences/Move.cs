using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>A command that a user sends, with what it promises.</summary>
/// <param name="Effect">Asserts what must hold once it is recorded.</param>
internal sealed record Move(object Command, Action Effect)
{
    /// <summary>Words that "what changed" must use for a wall that this changes.</summary>
    public string? Cause { get; init; }

    /// <summary>Whether it is one of the engineer's decisions that may close a finding.</summary>
    public bool MayClose { get; init; }

    /// <summary>Makes the command that withdraws it, once it is recorded.</summary>
    public Func<object>? Undo { get; init; }
}

/// <summary>One user's turn. All its choices follow from its own seed, so a step means much the same in a shorter sequence.</summary>
internal sealed class Turn(World world, int seed)
{
    private readonly Random random = new(seed);

    public World World => world;

    public string By => field ??= Pick("Erin", "Ed");

    public string Wall => field ??= Pick(World.Ids);

    public DateOnly Today => world.Plant.History.Today;

    public ComponentHistory? History => world.Plant.History.Component(Wall);

    public ComponentAssessment Figures => world.Walls[Wall];

    /// <summary>The end of history when this user last opened a form, which may be many commands ago.</summary>
    public long Since => world.OpenedAt.GetValueOrDefault(By);

    public T Pick<T>(params IReadOnlyList<T> values) =>
        values.Count == 0 ? default! : values[random.Next(values.Count)];

    public bool Chance(double probability) => random.NextDouble() < probability;

    public DateOnly Past() => Today.AddDays(-Pick(0, 0, 1, 40, 400, 2_000));

    public DateOnly Future() => Today.AddDays(Pick(0, 20, 200, 500, 1_500, 3_500));

    public double Thickness() => Pick(0.3, 3, 4.6, 4.8, 6.5, 6.9, 7, 7.1, 9.8);

    public string? Remark() => Chance(0.8) ? null : Pick("leak at weld", "crack 20 mm long", "no cracks", "rusty");

    /// <summary>Withdraws the first fact that the wall has gained since now.</summary>
    public Func<object> WithdrawalOfNext()
    {
        var end = world.Plant.History.Position;
        return () =>
            new WithdrawRecord(
                Wall,
                world.Plant.History.Stored(StreamId.Component(Wall)).First(fact => fact.Position > end).Position,
                "A slip.",
                By
            );
    }
}
