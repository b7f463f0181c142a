using RbiPlatform.Assessment.Histories.PigRuns;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Histories;

/// <summary>How records become the evidence of a model. A released model version overrides what has changed since.</summary>
internal class EvidenceRules
{
    protected EvidenceRules() { }

    public static EvidenceRules Current { get; } = new();

    /// <summary>Whether a thin reading stays a surprise when its neighbours read thin too.</summary>
    public virtual bool JudgesWallsAlone => true;

    /// <summary>Whether a forecast allows for a position that will overtake the thinnest, and for a stated rise in the rate.</summary>
    public virtual bool LooksAhead => true;

    /// <summary>Whether a circuit can learn that its loss speeds up.</summary>
    public virtual bool LearnsSpeedUp => true;

    /// <summary>Whether a circuit's first survey may be put down to walls that went in thinner than nominal.</summary>
    public virtual bool TrustsThinStart => false;

    /// <summary>Whether the walls of a circuit are marked where its bands have failed on its own readings.</summary>
    public virtual bool ChecksBands => true;

    /// <param name="readings">Those that are not excluded, by date.</param>
    public virtual WallLife WallOf(DateOnly? installed, double? nominalMm, List<RecordedReading> readings)
    {
        var notes = new List<string>();
        var wall = WallLife.Of(installed, nominalMm, PitDepths.OffMeasuredWall(readings, notes));
        return ConfirmedReadings.Uphold(wall with { Notes = notes });
    }

    public virtual bool NeedsCooling(Reading reading) => reading.NeedsCorrection();

    public virtual IReadOnlyList<string> LateRecords(ComponentHistory history) => history.LateRecords;

    /// <summary>Adds what the records of a circuit's components say of each other.</summary>
    public virtual ComponentLife[] Together(ComponentLife[] lives, Memo? memo) => LineRuns.AddTo(lives, memo);

    public virtual List<WallConcern> OpenConcerns(DateOnly asOf, ComponentHistory history) =>
        Concerns.OpenOn(asOf, history);

    /// <summary>A deferral ends once the wall is read or replaced.</summary>
    public virtual bool HoldsDeferral(ComponentHistory history, WallLife wall, DateOnly? replaced) =>
        !history.BeforeDeferral.AreFollowed(history.Deferral!.On, wall, replaced);

    /// <summary>So does a date that was brought forward.</summary>
    public virtual bool HoldsAdvance(ComponentHistory history, WallLife wall, DateOnly? replaced) =>
        !history.BeforeAdvance.AreFollowed(history.Advance!.On, wall, replaced);
}
