using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Tests.Correlated;

/// <summary>The furnace of Little et al. (2004): four coils of eight pipes, 21 feet tall. Its readings were not published.</summary>
internal static class PaperFurnace
{
    public const double NominalMm = 11.5,
        MinimumMm = 6,
        RateMmPerYear = 0.3;

    public static IReadOnlyList<Spot> Spots { get; } =
    [
        .. from coil in Enumerable.Range(1, 4)
        from pipe in Enumerable.Range(1, 8)
        from height in Enumerable.Range(1, 21)
        select new Spot(coil, pipe, height),
    ];

    /// <summary>The heights that were read on every pipe.</summary>
    public static IReadOnlyList<int> SurveyedHeights { get; } = [3, 7, 12, 18];

    /// <summary>The paper's monthly figures, in years.</summary>
    public static WallParameters Parameters { get; } =
        new()
        {
            MeasurementSdMm = 0.35,
            InitialLevelVariance = 0.05,
            InitialRateVariance = 0.005 * 12 * 12,
            LevelVariancePerYear = 1e-5 * 12,
            RateVariancePerYear = 1e-6 * 12 * 12 * 12,
            Kernel =
            [
                new(1) { Coordinate = "height", Decay = 0.003 },
                new(0.5) { Coordinate = "pipe", Decay = 0.003 },
                new(0.25)
                {
                    Coordinate = "coil",
                    Decay = 0.003,
                    Period = 4,
                },
                new(1)
                {
                    Coordinate = "flow",
                    Decay = 0.003,
                    Within = "coil",
                },
            ],
        };

    /// <summary>With the furnace installed at time zero.</summary>
    public static WallModel Model() =>
        new(
            new Layout([.. Spots.Select(spot => spot.Id)], (index, column) => Spots[index].Column(column)),
            [.. Spots.Select(_ => new Location(0, NominalMm, RateMmPerYear))],
            Parameters
        );

    internal sealed record Spot(int Coil, int Pipe, int Height)
    {
        public string Id => $"C{Coil}-P{Pipe}-H{Height:00}";

        /// <summary>Feet along the coil. The oil rises in odd pipes and falls in even ones.</summary>
        public int Flow => ((Pipe - 1) * 21) + (Pipe % 2 == 1 ? Height : 22 - Height);

        public string? Column(string name) =>
            name switch
            {
                "coil" => $"{Coil}",
                "pipe" => $"{Pipe}",
                "height" => $"{Height}",
                "flow" => $"{Flow}",
                _ => null,
            };
    }
}
