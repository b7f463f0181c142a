using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Cracking;

/// <summary>A kind of cracking. Its factor follows from its susceptibility, its inspections and the time since the last good one.</summary>
internal abstract class CrackingThreat(string id, string title) : Threat(id, title)
{
    private const double AgeExponent = 1.1;

    /// <summary>The lowest grade that restarts the age.</summary>
    private const char RestartingGrade = 'C';

    public override string Family => "cracking";

    public override bool HasSusceptibility => true;

    public override MethodTable<GradeTable> Grades => CrackingTables.WeldGrades;

    public override IReadOnlyList<MethodTable> Tables =>
        [.. OwnTables, CrackingTables.Severities, CrackingTables.Factors, Grades];

    public override IReadOnlyList<Field> Fields => [.. Materials.Fields, .. OwnFields, EquipmentColumns.Installed];

    public override string Remedy => "Heat-treat its welds, replace it in a resistant alloy, or change its service.";

    protected abstract IReadOnlyList<Field> OwnFields { get; }

    protected abstract IReadOnlyList<MethodTable> OwnTables { get; }

    /// <summary>Whether a heat treatment after a repair removes the cause of the cracks.</summary>
    protected virtual bool IsCuredByHeat => false;

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var susceptibility = SusceptibilityOf(threat);
        if (susceptibility == Susceptibility.None)
        {
            var given = threat.Inputs.Where(line => !line.IsAssumed).Select(line => $"{line.Label}: {line.Text}.");
            return new ThreatForecast { RuledOut = $"The tables give it no susceptibility. {string.Join(' ', given)}" };
        }

        var severity = threat.Table(CrackingTables.Severities)[Id][susceptibility];
        var factors = threat.Table(CrackingTables.Factors);
        var inService = threat.InService();

        // A crack that is still there shows that the earlier inspections are out of date.
        var credits = threat.IsUnrepaired
            ? []
            : threat.Piece.Credits(this).ConvertAll(one => (one.Entry.Date, Grade: one.Grade!.Value));
        var since = credits
            .Where(credit => credit.Grade <= RestartingGrade)
            .Select(credit => credit.Date)
            .Append(inService)
            .Max();
        var basic = factors.Base(severity, PieceFacts.Counts(credits));
        var exposure = Exposure(threat, inService);
        threat.Show("Severity index", $"{severity:0}");
        threat.Show(credits);
        threat.Show("Base factor", Format.Figure(basic));
        threat.Show("Age", $"{exposure(since, threat.Piece.AsOf):0.0} years, counted from {since.Iso()}");

        var isUnrepaired = threat.IsUnrepaired;
        double Factor(DateOnly day, PlannedInspection? planned)
        {
            if (planned is null || isUnrepaired)
            {
                return basic * Aged(exposure(since, day));
            }

            var from = planned.Grade <= RestartingGrade ? planned.Date : since;
            return factors.Base(severity, PieceFacts.Counts([.. credits, (planned.Date, planned.Grade)]))
                * Aged(exposure(from, day));
        }

        return new ThreatForecast { Susceptibility = susceptibility, Factor = Factor };
    }

    protected abstract Susceptibility ByTables(ThreatCase threat);

    /// <summary>Gives the years in which it can crack, between two days.</summary>
    protected virtual Func<DateOnly, DateOnly, double> Exposure(ThreatCase threat, DateOnly inService) =>
        (from, to) => Math.Max(0, Years.Between(from, to));

    private static double Aged(double years) => Math.Pow(Math.Max(years, 1), AgeExponent);

    private Susceptibility SusceptibilityOf(ThreatCase threat)
    {
        if (threat.Overruled is { } overruled && !threat.IsUnrepaired)
        {
            return overruled;
        }

        var treated =
            IsCuredByHeat && !threat.IsUnrepaired
                ? threat.Piece.Log.Work(EquipmentWork.HeatTreated).LastOrDefault()
                : null;
        if (threat.Damage.FindLast(found => treated is null || found.IsAfter(treated)) is { } crack)
        {
            threat.Notes.Add($"A crack was found on {crack.Date.Iso()}, which makes its susceptibility high.");
            return Susceptibility.High;
        }

        if (threat.Damage is [.., var repaired])
        {
            threat.Notes.Add(
                $"It had cracks until {repaired.Date.Iso()}. They were repaired before its heat treatment, so they no longer make its susceptibility high."
            );
        }

        // What has cracked once is not ruled out again by a treatment.
        Susceptibility[] all =
        [
            ByTables(threat),
            threat.Least,
            threat.Damage.Count > 0 ? Susceptibility.Low : Susceptibility.None,
        ];
        return all.Max();
    }
}
