namespace RbiPlatform.Models.Numerics;

/// <summary>The wall below which a component has failed: log-normal, or exact where <paramref name="LogSd"/> is 0.</summary>
/// <param name="FloorMm">A structural minimum, which holds whatever the pressure and the strength.</param>
internal readonly record struct MinimumWall(double MedianMm, double LogSd, double FloorMm)
{
    /// <summary>The minimum at the stated pressure and strength.</summary>
    public double StatedMm => Math.Max(MedianMm, FloorMm);

    public static MinimumWall Exactly(double mm) => new(mm, 0, double.NegativeInfinity);

    /// <summary>A quadrature with nodes this many standard deviations apart. It reaches furthest on the thick, dangerous side.</summary>
    public (double Mm, double Weight, double WidthMm)[] Nodes(double step = 0.4, double reach = 7.2)
    {
        if (LogSd == 0)
        {
            return [(StatedMm, 1, 0)];
        }

        var nodes = new List<(double Mm, double Weight, double WidthMm)>();
        for (var i = (int)Math.Ceiling(-Math.Min(4.4, reach) / step); i * step <= reach; i++)
        {
            var mm = MedianMm * Math.Exp(i * step * LogSd);
            nodes.Add(
                (Math.Max(mm, FloorMm), Math.Exp(-0.5 * i * i * step * step), mm > FloorMm ? mm * step * LogSd : 0)
            );
        }

        var total = nodes.Sum(node => node.Weight);
        return [.. nodes.Select(node => node with { Weight = node.Weight / total })];
    }
}
