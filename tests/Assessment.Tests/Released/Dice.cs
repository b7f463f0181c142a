using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Seeded choices for a simulated history.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);

    public static Stamp Stamp { get; } = new(new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero), "engineer");

    public bool Chance(double probability) => random.NextDouble() < probability;

    /// <summary>Both ends are possible.</summary>
    public int Whole(int least, int most) => random.Next(least, most + 1);

    public double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 3);

    public double Noise(double sd) => Normal.Sample(random, 0, sd);

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public T? Maybe<T>(double probability, T value)
        where T : struct => Chance(probability) ? value : null;

    public string? Maybe(double probability, string text) => Chance(probability) ? text : null;
}
