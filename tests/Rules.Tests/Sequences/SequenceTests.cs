using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Ingestion.Importing;

namespace RbiPlatform.Rules.Tests.Sequences;

public sealed class SequenceTests
{
    private const int Sequences = 2_500;
    private const int Steps = 50;

    [Fact]
    public void Every_command_has_its_effect_or_is_refused_and_only_a_decision_closes_a_finding()
    {
        var played = Enumerable
            .Range(0, Sequences)
            .AsParallel()
            .AsOrdered()
            .Select(seed =>
            {
                var sequence = new Sequence();
                var failure = sequence.Play(StepsOf(seed));
                return (
                    Seed: seed,
                    Failure: failure,
                    Sent: sequence.Sent.ConvertAll(one => (Kind: one.Command.GetType(), one.WasRecorded))
                );
            })
            .ToList();

        var failed = played.Where(one => one.Failure is not null).DistinctBy(one => one.Failure!.StackTrace).Take(5);
        Assert.True(!failed.Any(), string.Join("\n\n", failed.Select(one => Describe(one.Seed))));
        var sent = played.SelectMany(one => one.Sent).ToList();
        Assert.InRange(sent.Count, 100_000, int.MaxValue);
        Assert.Empty(MemoryPlant.Rules.Keys.Except(sent.Where(one => one.WasRecorded).Select(one => one.Kind)));
    }

    [Fact]
    public void A_failure_shrinks_to_the_few_commands_that_cause_it()
    {
        static void NeverAccepted(World world) =>
            Assert.DoesNotContain(world.Walls.Values, wall => wall.Acceptance is not null);

        var failing = Enumerable
            .Range(0, Sequences)
            .Select(StepsOf)
            .First(steps => new Sequence(NeverAccepted).Play(steps) is not null);

        var shortest = new Sequence(NeverAccepted);
        Assert.NotNull(shortest.Play(Sequence.Shrink(failing, NeverAccepted)));
        Assert.InRange(shortest.Sent.Count, 2, 4);
        Assert.IsType<AcceptFitness>(shortest.Sent[^1].Command);
    }

    private static List<int> StepsOf(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Steps).Select(_ => random.Next())];
    }

    private static string Describe(int seed)
    {
        var shortest = new Sequence();
        var failure = shortest.Play(Sequence.Shrink(StepsOf(seed)))!;
        var commands = shortest.Sent.Select(one => $"{one.Command.GetType().Name} {Text(one.Command)}");
        return $"Seed {seed}: {failure.Message}\n{failure.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("Rbi", StringComparison.Ordinal))}\n{string.Join('\n', commands)}";
    }

    private static string Text(object command) =>
        command is ImportFiles files
            ? World.Text(
                files
                    .Files.Select(file => Encoding.UTF8.GetString(file.Content))
                    .Append($"{files.Options.Settings} {files.IsEngineer}")
            )
            : World.Text(command);
}
