namespace RbiPlatform.Contracts.Plant;

/// <summary>One measurement of a component's wall.</summary>
public sealed record Reading : ReadingDetails
{
    /// <summary>Up to this temperature, in °C, a gauge's error is under 1%, and is ignored.</summary>
    internal const double HotAboveC = 65;

    public Reading(string Id, string Component, DateOnly Date, double ThicknessMm)
    {
        this.Id = Id;
        this.Component = Component;
        this.Date = Date;
        this.ThicknessMm = ThicknessMm;
    }

    /// <summary>A reading with all of these details.</summary>
    internal Reading(string id, string component, DateOnly date, double thicknessMm, ReadingDetails details)
        : base(details)
    {
        Id = id;
        Component = component;
        Date = date;
        ThicknessMm = thicknessMm;
    }

    /// <summary>Unique in the plant. A reading that is sent again under the same id is stored once.</summary>
    public string Id { get; init; }

    /// <summary>The id of the component that was measured.</summary>
    public string Component { get; init; }

    /// <summary>The day of the measurement.</summary>
    public DateOnly Date { get; init; }

    /// <summary>The measured wall, above zero.</summary>
    public double ThicknessMm { get; init; }

    public void Deconstruct(out string Id, out string Component, out DateOnly Date, out double ThicknessMm) =>
        (Id, Component, Date, ThicknessMm) = (this.Id, this.Component, this.Date, this.ThicknessMm);

    /// <summary>Readings are equal if their content is, the positions included.</summary>
    public bool Equals(Reading? other) =>
        other is not null
        && (Id, Component, Date, ThicknessMm) == (other.Id, other.Component, other.Date, other.ThicknessMm)
        && base.Equals(other);

    public override int GetHashCode() => HashCode.Combine(Id, Component, Date, ThicknessMm);
}
