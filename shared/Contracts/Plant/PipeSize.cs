using System.Globalization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>A standard size of pipe, after ASME B36.10 and B36.19.</summary>
/// <param name="Nps">The nominal pipe size, in inches.</param>
/// <param name="Dn">The same size in the metric series.</param>
/// <param name="Schedules">From thin to thick.</param>
internal sealed record PipeSize(double Nps, int Dn, double OutsideDiameterMm, IReadOnlyList<PipeSchedule> Schedules)
{
    private static readonly Lazy<PipeSize[]> Table = new(Load);

    public static IReadOnlyList<PipeSize> All => Table.Value;

    /// <summary>Registers round diameters, so one within 1% of a size's counts as that size.</summary>
    public static PipeSize? WithDiameter(double? mm) =>
        All.FirstOrDefault(size => mm >= 0.99 * size.OutsideDiameterMm && mm <= 1.01 * size.OutsideDiameterMm);

    private static PipeSize[] Load()
    {
        using var reader = new StreamReader(typeof(PipeSize).Assembly.GetManifestResourceStream("pipe-sizes.txt")!);
        var lines = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. lines.Where(line => line[0] != '#').Select(Parse)];
    }

    private static PipeSize Parse(string line)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        var fields = line.Split(' ');
        var schedules = fields[3..]
            .Select(field => field.Split('='))
            .Select(pair => new PipeSchedule(pair[0], Number(pair[1])));
        return new PipeSize(Number(fields[0]), (int)Number(fields[1]), Number(fields[2]), [.. schedules]);
    }
}

/// <param name="Name">Such as 40, 10S or XS.</param>
internal sealed record PipeSchedule(string Name, double WallMm);
