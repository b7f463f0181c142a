using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>A later reading answered a concern, remarks were not read, and a deferral erased an earlier date.</summary>
internal sealed class EvidenceRulesV2 : EvidenceRules
{
    public static EvidenceRulesV2 Instance { get; } = new();

    public override bool JudgesWallsAlone => false;

    public override bool LooksAhead => false;

    public override bool LearnsSpeedUp => false;

    public override bool TrustsThinStart => true;

    public override bool ChecksBands => false;

    public override WallLife WallOf(DateOnly? installed, double? nominalMm, List<RecordedReading> readings) =>
        WallLife.Of(installed, nominalMm, readings);

    public override bool NeedsCooling(Reading reading) => reading.IsHot() && reading.TemperatureCorrected != true;

    public override IReadOnlyList<string> LateRecords(ComponentHistory history) => [];

    public override ComponentLife[] Together(ComponentLife[] lives, Memo? memo) => lives;

    public override List<WallConcern> OpenConcerns(DateOnly asOf, ComponentHistory history)
    {
        var readings = history.Readings.Where(recorded =>
            recorded.Status != ReadingStatus.Excluded && recorded.Reading.Date <= asOf
        );
        var open = history
            .Concerns.Where(recorded => !recorded.IsClosed)
            .Select(recorded => recorded.Concern)
            .Where(concern => concern.InQuarantine || !readings.Any(recorded => Answers(recorded.Reading, concern)));
        return Concerns.OfPresentWall(open, history, asOf, []);
    }

    public override bool HoldsDeferral(ComponentHistory history, WallLife wall, DateOnly? replaced) =>
        !EarlierRecords.None.AreFollowed(history.Deferral!.On, wall, wall.Installed);

    public override bool HoldsAdvance(ComponentHistory history, WallLife wall, DateOnly? replaced)
    {
        var advance = history.Advance!;
        return history.Deferral is null
            && !(wall.Installed >= advance.On)
            && wall.Readings.Count(recorded => recorded.Reading.Date >= advance.On) <= advance.ReadingsThatDay;
    }

    private static bool Answers(Reading reading, WallConcern concern)
    {
        var isSamePlace =
            concern.Position is null
            || reading.Positions is null
            || reading.Positions.Keys.Contains(concern.Position, StringComparer.OrdinalIgnoreCase);
        return concern.IsStoredAs(reading) || (reading.Date > concern.Date && isSamePlace);
    }
}
