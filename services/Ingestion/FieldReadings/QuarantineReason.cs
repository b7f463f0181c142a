using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Why a reading cannot go into history as it is.</summary>
internal sealed record QuarantineReason(QuarantineKind Kind, Problem Problem)
{
    public static QuarantineReason Conflict(Reading earlier)
    {
        var problem = new Problem(
            $"The id {Problem.Quote(earlier.Id)} is stored with other content: {earlier.ThicknessMm:G6} mm at {Problem.Quote(earlier.Component)} on {earlier.Date:O}.",
            "Give a new reading an id of its own. To change the stored one, record a correction."
        );
        return new QuarantineReason(QuarantineKind.Conflict, problem);
    }

    public static QuarantineReason BadValue(Problem problem) => new(QuarantineKind.BadValue, problem);

    public static QuarantineReason UnknownComponent(string component)
    {
        var problem = new Problem(
            $"{Problem.Quote(component)} is not in the register.",
            "Correct the id, or register the component."
        );
        return new QuarantineReason(QuarantineKind.UnknownComponent, problem);
    }

    public static QuarantineReason UnlikelyValue(string doubt) =>
        new(QuarantineKind.UnlikelyValue, new Problem(doubt, "Correct it, or confirm that it is right."));

    /// <summary>For a person who can mend the reading at once, and so is refused instead.</summary>
    public RefusedException ToRefusal(string prefix = "")
    {
        var kind = Kind == QuarantineKind.Conflict ? RefusalKind.Conflict : RefusalKind.Invalid;
        return new RefusedException($"{prefix}{Problem}", kind);
    }
}
