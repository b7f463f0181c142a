using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests;

/// <summary>Given some commands, when another is sent, then these facts are recorded or it is refused.</summary>
public abstract class Specification
{
    private protected const string Erin = "Erin";
    private protected const string Ian = "Ian";

    private protected static readonly DateOnly Today = new(2026, 6, 1);

    private protected MemoryPlant Plant { get; } = new(Today);

    /// <summary>A pipe of 10 mm with a minimum of 5.</summary>
    private protected static ComponentDetails Pipe(string id) =>
        new(id)
        {
            Circuit = "C-1",
            Installed = new DateOnly(2010, 1, 1),
            NominalMm = 10,
            MinimumMm = 5,
        };

    private protected static Reading Read(string id, double mm, int year = 2026, string component = "A") =>
        new(id, component, new DateOnly(year, 1, 1), mm);

    private protected TResult Given<TResult>(ICommand<TResult> command)
        where TResult : class => Plant.Send(command).Answer;

    /// <summary>With the readings ID-2018 of 8.4 mm and ID-2024 of 7.2 mm.</summary>
    private protected void GivenWall(string id = "A")
    {
        Given(new SaveComponent(Pipe(id), null, Erin));
        Given(new RecordReadings([Read($"{id}-2018", 8.4, 2018, id), Read($"{id}-2024", 7.2, 2024, id)], Ian));
    }

    /// <summary>It also holds the rule to being pure: a trial changes nothing, and gives the same facts.</summary>
    private protected Outcome<TResult> When<TResult>(ICommand<TResult> command)
        where TResult : class
    {
        var tried = Plant.Try(command);
        var (facts, answer) = Plant.Send(command);
        Assert.Equal(tried.Facts.Select(AsStored), facts.Select(AsStored));
        return new Outcome<TResult>([.. facts.Select(one => one.Fact)], answer);
    }

    private protected void Refuses<TResult>(
        ICommand<TResult> command,
        string cause,
        RefusalKind kind = RefusalKind.Invalid
    )
        where TResult : class
    {
        var refusal = Assert.Throws<RefusedException>(() => Plant.Send(command));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(kind, refusal.Kind);
    }

    private protected ComponentHistory Wall(string id = "A") => Plant.History.Component(id)!;

    private protected double[] Walls(string id = "A") =>
        [.. Wall(id).Readings.Select(recorded => recorded.Reading.ThicknessMm)];

    private static string AsStored(NewFact one) =>
        $"{one.Stream} {JsonSerializer.Serialize<object>(one.Fact, ProductJson.Stored)}";

    private protected sealed record Outcome<TResult>(IReadOnlyList<Fact> Facts, TResult Answer)
    {
        /// <summary>Exactly one fact is recorded, of this kind.</summary>
        public T Then<T>() => Assert.IsType<T>(Assert.Single(Facts));

        /// <summary>Exactly these kinds of fact are recorded, in this order.</summary>
        public TResult Then(params Type[] kinds)
        {
            Assert.Equal(kinds, Facts.Select(fact => fact.GetType()));
            return Answer;
        }

        public TResult ThenNothing() => Then();
    }
}
