using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>From a piece's row and its walls' forecasts to its leaks a year, times its consequence.</summary>
internal sealed class EquipmentAssessor
{
    /// <summary>That of every kind in the standard's table. It stands in for a kind that the table lacks.</summary>
    private const double UsualFrequency = 3.06e-5;

    private readonly EquipmentPiece piece;
    private readonly PlantEquipment plant;
    private readonly PieceConsequence consequence;
    private readonly Thinning thinning;
    private readonly double genericFrequency;
    private readonly DateOnly asOf;

    /// <summary>Null unless it is on the list.</summary>
    private readonly PieceThreats? threats;

    private readonly PieceLeaks leaks;

    public EquipmentAssessor(EquipmentPiece piece, PlantEquipment plant, ModelVersion model, DateOnly asOf)
    {
        (this.piece, this.plant, this.asOf) = (piece, plant, asOf);
        consequence = PieceConsequence.Of(piece, plant);
        genericFrequency = (
            Kind is null ? null : plant.Settings.Tables.FiguresOf(Kind, EquipmentColumns.NpsOf(piece.Row!))?.Frequency
        ) ?? UsualFrequency;
        thinning = new Thinning(piece.Walls, genericFrequency)
        {
            IsAbsent = piece.Walls.Count == 0 && model.KindOf(Kind)?.HasWalls == false,
        };
        threats = piece.Row is null
            ? null
            : new PieceThreats(new PieceFacts(plant.List.HistoryOf(piece.Id)!, plant, piece.Walls, asOf), model);
        var counted = SumOf(threats?.Screened.FindAll(threat => threat.IsCounted));
        leaks = new PieceLeaks(
            thinning,
            counted,
            consequence.Figures,
            LeakTarget.Of(Settings.Targets, consequence.Figures)
        );
    }

    /// <summary>A plant without a list has not begun to screen.</summary>
    private bool IsUnscreenable => piece.Row is null && plant.List.Rows.Count > 0;

    private RiskSettings Settings => plant.Settings.Plant.Risk;

    private string? Kind => piece.Row is null ? null : plant.Settings.Tables.KindOf(piece.Row);

    /// <summary>A result that says so, so that a failure never looks like low risk.</summary>
    public static EquipmentAssessment Failed(string id, PlantEquipment plant, DateOnly asOf, string cause) =>
        new(id, asOf)
        {
            Site = plant.List.RowOf(id)?.Text(EquipmentColumns.Site),
            ProcessUnit = plant.List.RowOf(id)?.Text(EquipmentColumns.ProcessUnit),
            Flags = [ComponentFlags.NotAssessed],
            LeakCategory = 1,
            Horizon = new DatedRisk(asOf, 0, null, null, null),
            Notes = [cause],
        };

    public EquipmentAssessment Assess(DateOnly horizon)
    {
        var known = new EquipmentAssessment(piece.Id, asOf)
        {
            Site = piece.Place.Site,
            ProcessUnit = piece.Place.ProcessUnit,
            Kind = Kind,
            Description = piece.Row?.Text(EquipmentColumns.Description),
            Walls = piece.Walls.Count,
            Horizon = new DatedRisk(horizon, 0, null, null, null),
        };
        var retired = piece.Row?.Date(EquipmentColumns.Retired);
        if (retired <= asOf && piece.Walls.Count == 0)
        {
            return known with
            {
                LeakCategory = 1,
                Flags = [EquipmentFlags.Retired],
                Notes = [$"It was retired on {retired.Value.Iso()}."],
            };
        }

        var least = LeastLevels().MaxBy(one => one.Level);
        var (now, later) = (RiskOn(asOf, leaks), RiskOn(horizon, leaks));
        var level = EquipmentLevels.AtLeast(now.Level, least.Level);
        string?[] notes =
        [
            consequence.Outside?.Cause,
            consequence.Note,
            piece.Row is null && consequence.Figures is null
                ? "None of its walls gives a cost or a category, so it has no consequence. Add it to the equipment list."
                : null,
            piece.Row is null
                ? "Its level covers thinning only, since other threats are screened from the equipment list."
                : null,
            level == now.Level
                ? null
                : $"The level is raised from {Format.Level(now.Level)} to {Format.Level(level)}, because {least.Cause}.",
            retired <= asOf
                ? "The list has it as retired, but it has walls in service, so it still counts. Retire them too."
                : null,
            piece.HasNamesake
                ? "The list and the register give this id different sites or process units, so they are taken for two pieces. Make them agree, or give one of them another id."
                : null,
        ];
        var atWorst = SumOf(threats?.AtWorst());
        var worst = RiskOn(asOf, leaks with { Threats = atWorst });
        known = known with
        {
            AtWorst = threats is null ? null : worst with { Level = EquipmentLevels.AtLeast(worst.Level, least.Level) },
            TotalDamageFactor =
                threats is null || thinning.IsAbsent
                    ? null
                    : (piece.Walls.Max(wall => wall.DamageFactor) ?? 0) + leaks.Threats.FactorOn(asOf),
            Level = level,
            Flags = [.. Flags()],
            LeaksPerYear = now.LeaksPerYear,
            LeakCategory = EquipmentLevels.LeakCategory(now.LeaksPerYear, Settings),
            RiskPerYear = now.RiskPerYear,
            AreaM2PerYear = now.AreaM2PerYear,
            Horizon = later with { Level = EquipmentLevels.AtLeast(later.Level, least.Level) },
            Consequence = consequence.Figures,
            Threats = thinning.IsAbsent ? [] : [ThinningFigures(horizon)],
            Gaps =
            [
                .. EquipmentGaps.Of(piece, consequence, thinning, now.LeaksPerYear, thinning.LeaksOn(asOf), Settings),
            ],
            Notes = [.. notes.OfType<string>()],
        };
        return threats is null ? known : new ThreatReport(threats, leaks, horizon).Complete(known, atWorst);
    }

    private LeakSum SumOf(List<ScreenedThreat>? counted) =>
        new(counted ?? [], genericFrequency, Settings.ManagementFactor);

    private IEnumerable<(RiskLevel Level, string Cause)> LeastLevels() =>
        [
            .. threats?.LeastLevels() ?? [],
            EquipmentLevels.LeastByWalls(piece, thinning),
            (IsUnscreenable ? RiskLevel.Medium : RiskLevel.Low, "its threats are unscreened"),
        ];

    private DatedRisk RiskOn(DateOnly day, PieceLeaks of)
    {
        var (perYear, figures) = (of.On(day), consequence.Figures);
        return new DatedRisk(
            day,
            perYear,
            perYear * figures?.Cost.Total,
            perYear * figures?.AreaM2,
            EquipmentLevels.InMatrix(perYear, figures, Settings)
        );
    }

    private ThreatFigures ThinningFigures(DateOnly horizon)
    {
        var (now, later) = (thinning.LeaksOn(asOf), thinning.LeaksOn(horizon));
        return new ThreatFigures(Thinning.Id, Thinning.Title)
        {
            LeaksPerYear = now,
            DamageFactor = now / genericFrequency,
            Horizon = new ThreatHorizon(later / genericFrequency, later),
            Notes = [.. thinning.Notes()],
        };
    }

    private IEnumerable<string> Flags()
    {
        (bool Applies, string Flag)[] all =
        [
            (
                threats?.Findings.Count > 0 || piece.Walls.Any(wall => wall.Flags.Contains(ComponentFlags.OpenFinding)),
                EquipmentFlags.OpenFinding
            ),
            (piece.Row is null, EquipmentFlags.NotListed),
            (piece.Row is null, EquipmentFlags.ThinningOnly),
            (IsUnscreenable, EquipmentFlags.Unscreened),
            .. threats?.Flags() ?? [],
            (piece.HasNamesake, EquipmentFlags.OtherPlace),
            (thinning.IsUnknown, EquipmentFlags.ThinningUnknown),
            (consequence.Figures is null, EquipmentFlags.NoConsequence),
            (
                consequence is { Working.LeansHigh: true } or { Figures.Source: ConsequenceSources.Default },
                EquipmentFlags.ConsequenceAssumed
            ),
        ];
        return all.Where(one => one.Applies).Select(one => one.Flag);
    }
}
