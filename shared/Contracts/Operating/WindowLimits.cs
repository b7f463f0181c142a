namespace RbiPlatform.Contracts.Operating;

/// <summary>A window's limits, in the unit of its tag's data.</summary>
/// <param name="Scale">An excess counts as a share of this.</param>
internal sealed record WindowLimits(double? Low, double? High, double Scale)
{
    /// <summary>A share of a temperature would depend on its unit, so this many kelvin stand in for the limit.</summary>
    private const double KelvinScale = 50;

    /// <summary>Null if the window's unit cannot be compared with that one.</summary>
    public static WindowLimits? Of(OperatingWindow window, string? unit)
    {
        if (ProcessUnits.Conversion(window.Unit, unit) is not { } convert)
        {
            return null;
        }

        double? Converted(double? limit) => limit is { } value ? convert(value) : null;
        var (low, high) = (Converted(window.Low), Converted(window.High));
        var scale = high - low ?? Math.Abs(high ?? low!.Value);
        if ((low is null || high is null) && ProcessUnits.IsTemperature(unit ?? window.Unit))
        {
            var fromCelsius = ProcessUnits.Conversion("C", unit ?? window.Unit)!;
            scale = fromCelsius(KelvinScale) - fromCelsius(0);
        }

        return new WindowLimits(low, high, scale > 0 ? scale : convert(1) - convert(0));
    }

    public IEnumerable<(double Limit, bool IsHigh)> Sides =>
        new[] { (Limit: Low, IsHigh: false), (Limit: High, IsHigh: true) }
            .Where(side => side.Limit is not null)
            .Select(side => (side.Limit!.Value, side.IsHigh));

    public static double Excess(double value, double limit, bool isHigh) =>
        Math.Max(0, isHigh ? value - limit : limit - value);

    /// <summary>0 within the window.</summary>
    public double Excess(double value) => Math.Max(0, Math.Max(value - High ?? 0, Low - value ?? 0));
}

/// <summary>What a tag's new samples are summarised under.</summary>
/// <param name="DataUnit">That of its stored data. Null if they name none.</param>
internal sealed record TagTerms(string? DataUnit, IReadOnlyList<OperatingWindow> Windows)
{
    public string? Unit => DataUnit ?? Windows.Select(window => window.Unit).FirstOrDefault(named => named is not null);
}
