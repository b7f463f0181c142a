using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>The kinds of fact and the fields that release 0.1.0 planned from. Whatever is not named here is newer.</summary>
internal static class FactsV1
{
    public static Fact? AsKnown(Fact fact) =>
        fact switch
        {
            ComponentRegistered registered => registered with { Details = AsKnown(registered.Details) },
            ComponentRevised revised => revised with { Details = AsKnown(revised.Details) },
            WallMeasured measured => measured with { Reading = AsKnown(measured.Reading) },
            ReadingCorrected corrected => corrected with { Reading = AsKnown(corrected.Reading) },
            ComponentReplaced or ComponentRetired or ComponentWithdrawn or InspectionDeferred => fact,
            ReadingExcluded or ReadingReinstated or ReadingConfirmed or ReadingWithdrawn => fact,
            SettingsChanged or PlantCampaignTermsSet or UncertaintyFactorSet or UncertaintyFactorClosed => fact,
            CampaignTermsSet or HotSpotInspected or HotSpotSetAside or HotSpotReinstated => fact,
            JacketDescribed or MembersInspected or MemberFindingRecorded or MembersRepaired => fact,
            HurricaneObserved or JacketRecordWithdrawn => fact,
            _ => null,
        };

    public static Reading AsKnown(Reading reading) =>
        new(reading.Id, reading.Component, reading.Date, reading.ThicknessMm)
        {
            SdMm = reading.SdMm,
            Method = reading.Method,
            Inspector = reading.Inspector,
            Note = reading.Note,
        };

    public static ComponentDetails AsKnown(ComponentDetails row) =>
        new(row.Id)
        {
            Circuit = row.Circuit,
            Installed = row.Installed,
            NominalMm = row.NominalMm,
            MinimumMm = row.MinimumMm,
            RateEstimateMmPerYear = row.RateEstimateMmPerYear,
            CorrosionAllowanceMm = row.CorrosionAllowanceMm,
            PipingClass = row.PipingClass,
            MaximumIntervalYears = row.MaximumIntervalYears,
            Shape = row.Shape,
            DiameterMm = row.DiameterMm,
            PressureMpa = row.PressureMpa,
            AllowableStressMpa = row.AllowableStressMpa,
            YieldStrengthMpa = row.YieldStrengthMpa,
            TensileStrengthMpa = row.TensileStrengthMpa,
            JointEfficiency = row.JointEfficiency,
            WeldStrengthFactor = row.WeldStrengthFactor,
            YCoefficient = row.YCoefficient,
            StructuralMinimumMm = row.StructuralMinimumMm,
            InspectionGrade = row.InspectionGrade,
            ConsequenceCategory = row.ConsequenceCategory,
            FailureCost = row.FailureCost,
            InspectionCost = row.InspectionCost,
            ReplacementCost = row.ReplacementCost,
            Attributes = row.Attributes,
        };
}
