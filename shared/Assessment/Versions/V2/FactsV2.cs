using RbiPlatform.Assessment.Versions.V1;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>The kinds of fact and the fields that release 0.2.0 planned from. Whatever is not named here is newer.</summary>
internal static class FactsV2
{
    public static Fact? AsKnown(Fact fact) =>
        fact switch
        {
            ComponentRegistered registered => registered with { Details = AsKnown(registered.Details) },
            ComponentRevised revised => revised with { Details = AsKnown(revised.Details) },
            WallMeasured measured => measured with { Reading = AsKnown(measured.Reading) },
            ReadingCorrected corrected => corrected with { Reading = AsKnown(corrected.Reading) },
            DeferralCancelled cancelled => cancelled with { KeepsAdvance = false },
            ConcernRaised raised => raised with { Concern = raised.Concern with { Kind = null } },
            FitnessAccepted accepted => accepted with { Row = null },
            InspectionAdvanced or FitnessWithdrawn => fact,
            ConcernClosed or FieldNoteRecorded or ActionOpened or ActionUpdated => fact,
            _ => FactsV1.AsKnown(fact),
        };

    private static ComponentDetails AsKnown(ComponentDetails row) =>
        FactsV1.AsKnown(row) with
        {
            UnreadColumns = row.UnreadColumns,
        };

    private static Reading AsKnown(Reading reading) =>
        FactsV1.AsKnown(reading) with
        {
            Positions = reading.Positions,
            TemperatureC = reading.TemperatureC,
            TemperatureCorrected = reading.TemperatureCorrected,
            Flaw = reading.Flaw is { } flaw ? flaw with { WallIsAssumed = false } : null,
        };
}
