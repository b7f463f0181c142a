namespace RbiPlatform.Contracts.Fields;

/// <summary>The numbers that a field allows, in its standard unit. NaN is never among them.</summary>
internal sealed record Bounds(double Least, double Most, bool AllowsLeast = true)
{
    public static Bounds AboveZero(double most) => new(0, most, AllowsLeast: false);

    public bool Contains(double value) => (AllowsLeast ? value >= Least : value > Least) && value <= Most;

    public override string ToString() =>
        AllowsLeast ? $"from {Least:G6} to {Most:G6}" : $"above {Least:G6} and at most {Most:G6}";
}
