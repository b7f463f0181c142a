using System.Globalization;
using System.Text;

namespace RbiPlatform.Intake.Tests.Listings;

/// <summary>
/// Two simulated runs of one line. The second vendor renumbers the joints, starts elsewhere, has an odometer that drifts
/// and a clock that is turned, misses some welds and features, and finds new pits. A third of the pits lie in clusters.
/// </summary>
internal sealed class SimulatedRuns
{
    private const int Joints = 400;
    private const string Header =
        "Date,Joint,Log distance (m),Distance from weld (m),Clock,WT (mm),Feature,ID/OD,Depth (%),Note";

    private readonly Random random;
    private readonly double[] lengths;
    private readonly List<Pit> pits = [];

    public SimulatedRuns(int seed, bool listsWelds)
    {
        random = new Random(seed);
        lengths =
        [
            .. Enumerable
                .Range(0, Joints)
                .Select(_ => random.Next(12) == 0 ? 2 + 8 * random.NextDouble() : 12 + Normal(0.25)),
        ];
        while (pits.Count < 300)
        {
            var beside = pits.Count > 0 && random.Next(3) == 0 ? pits[random.Next(pits.Count)] : null;
            var joint = beside?.Joint ?? random.Next(Joints);
            var along = Math.Clamp(
                beside?.AlongM + Normal(0.4) ?? lengths[joint] * random.NextDouble(),
                0.05,
                lengths[joint] - 0.05
            );
            var clock = beside?.Clock + Normal(1) ?? 6 + Normal(2);
            pits.Add(
                new Pit(
                    pits.Count,
                    joint,
                    along,
                    clock,
                    beside?.IsInside ?? random.Next(3) == 0,
                    IsNew: random.Next(7) == 0
                )
            );
        }

        First = Run("2019-06-01", isSecond: false, listsWelds);
        Second = Run("2024-06-01", isSecond: true, listsWelds);
    }

    /// <summary>Each feature's note holds the number of the pit that it truly is.</summary>
    public string First { get; }

    public string Second { get; }

    private string Run(string date, bool isSecond, bool listsWelds)
    {
        var text = new StringBuilder(Header);
        var (odometer, drift, turn) = (isSecond ? 30 * random.NextDouble() : 0, 1 + Normal(0.004), Normal(0.15));
        var number = isSecond ? 10 * random.Next(1, 4) : 0;
        for (var joint = 0; joint < Joints; joint++)
        {
            // A vendor that takes a fitting for a joint of its own numbers all later ones higher.
            number += isSecond && random.Next(60) == 0 ? 20 : 10;
            if (listsWelds && random.Next(100) > 0)
            {
                text.Append(CultureInfo.InvariantCulture, $"\n{date},{number},{odometer:0.00},0,,10,Girth weld,,,");
            }

            foreach (
                var pit in pits.Where(pit => pit.Joint == joint && (isSecond || !pit.IsNew) && random.Next(12) > 0)
                    .OrderBy(pit => pit.AlongM)
            )
            {
                var along = Math.Abs(drift * pit.AlongM + Normal(0.04));
                var clock = (pit.Clock + turn + Normal(0.15) + 24) % 12;
                var depth = Math.Clamp(25 + Normal(8), 10, 80);
                text.Append(
                    CultureInfo.InvariantCulture,
                    $"\n{date},{number},{odometer + along:0.00},{along:0.00},{clock:0.0},10,Metal loss,{(pit.IsInside ? "ID" : "OD")},{depth:0},{pit.Number}"
                );
            }

            odometer += drift * lengths[joint] + Normal(0.03);
        }

        return text.ToString();
    }

    private double Normal(double sd) =>
        sd * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private sealed record Pit(int Number, int Joint, double AlongM, double Clock, bool IsInside, bool IsNew);
}
