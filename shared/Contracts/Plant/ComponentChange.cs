using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>A request to record something in a component's life.</summary>
/// <param name="Reason">Why, in the engineer's words. Required.</param>
public sealed record ComponentChange(string Component, ChangeKind Kind, string Reason)
{
    /// <summary>The id of the reading to correct, exclude, reinstate or confirm. Its date will do, if no other shares it. To exclude a <see cref="WallConcern"/>, give its id or date.</summary>
    public string? Reading { get; init; }

    /// <summary>The day of a replacement or retirement, the day to defer to, or a reading's corrected date.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>A reading's corrected value, or the nominal wall of a replacement.</summary>
    public double? ThicknessMm { get; init; }

    /// <summary>A reading's corrected error.</summary>
    public double? SdMm { get; init; }

    /// <summary>
    /// With <see cref="ChangeKind.Correct"/>: whether a hot reading was corrected for temperature already.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? TemperatureCorrected { get; init; }

    /// <summary>
    /// Withdraws the latest change of this kind, rather than making one. A reading or a date says which. With <see
    /// cref="ChangeKind.Defer"/> and no date, it ends whatever date an engineer has set.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Cancel { get; init; }

    /// <summary>
    /// With <see cref="ChangeKind.Defer"/>: brings the inspection forward to the date rather than putting it off.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Forward { get; init; }

    /// <summary>The reading with the details that this change corrects.</summary>
    internal Reading CorrectDetails(Reading reading) =>
        reading with
        {
            SdMm = SdMm ?? reading.SdMm,
            TemperatureCorrected = TemperatureCorrected ?? reading.TemperatureCorrected,
        };
}

[JsonConverter(typeof(JsonStringEnumConverter<ChangeKind>))]
public enum ChangeKind
{
    [JsonStringEnumMemberName("correct")]
    Correct = 1,

    [JsonStringEnumMemberName("exclude")]
    Exclude,

    [JsonStringEnumMemberName("reinstate")]
    Reinstate,

    [JsonStringEnumMemberName("confirm")]
    Confirm,

    [JsonStringEnumMemberName("replace")]
    Replace,

    [JsonStringEnumMemberName("retire")]
    Retire,

    [JsonStringEnumMemberName("defer")]
    Defer,
}
