using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Futures;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Kinds;
using RbiPlatform.Assessment.Kinds.Bundles;
using RbiPlatform.Assessment.Kinds.ReliefValves;
using RbiPlatform.Assessment.Kinds.Tanks;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Threats.Amine;
using RbiPlatform.Assessment.Threats.Atmospheric;
using RbiPlatform.Assessment.Threats.Brittle;
using RbiPlatform.Assessment.Threats.Caustic;
using RbiPlatform.Assessment.Threats.Chloride;
using RbiPlatform.Assessment.Threats.Creep;
using RbiPlatform.Assessment.Threats.Cui;
using RbiPlatform.Assessment.Threats.External;
using RbiPlatform.Assessment.Threats.ExternalChloride;
using RbiPlatform.Assessment.Threats.Htha;
using RbiPlatform.Assessment.Threats.Hydrogen;
using RbiPlatform.Assessment.Threats.Sulfidation;
using RbiPlatform.Assessment.Threats.Sulfide;
using RbiPlatform.Assessment.Threats.Vibration;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Versions;

/// <summary>
/// The way to all that a version of the model decides: what it sees of history, and its defaults, figures, dates and
/// wording. This class is the newest version, and each released one inherits from the version after it.
/// </summary>
/// <remarks>
/// Stored plans, jobs and evidence files name the version that made them, and must replay exactly with it for good.
/// The versions share whatever is unchanged, and a test holds each released one to the results that its release gave.
/// So before you change a result, keep the old behaviour as an override in the last released version's folder.
/// </remarks>
internal class ModelVersion
{
    protected ModelVersion() { }

    public static ModelVersion Newest { get; } = new();

    /// <summary>Stored with every result.</summary>
    public virtual int Number => 3;

    /// <summary>The defaults that differ from those of <see cref="CircuitSettings"/>, as a settings file.</summary>
    public virtual string DefaultSettings => "{}";

    /// <summary>Whether a campaign gives each reading the day of the limit behind it.</summary>
    public virtual bool DatesCampaignReadings => true;

    protected virtual EvidenceRules Evidence => EvidenceRules.Current;

    /// <summary>The columns of the equipment list, but for its id, in the order of the form.</summary>
    public IReadOnlyList<Field> EquipmentFields =>
        field ??= [
            .. EquipmentColumns
                .All.Concat(ConsequenceColumns.All)
                .Append(ServiceColumns.Loop)
                .Union(Subjects.SelectMany(subject => subject.Fields))
                .Concat(WorkTables.Fields)
                .GroupBy(column => column.Section)
                .SelectMany(section => section),
        ];

    /// <summary>The columns of inspections that hold what was measured or counted.</summary>
    public IReadOnlyList<Field> InspectionFields =>
        field ??= [.. Subjects.SelectMany(subject => subject.InspectionFields).Append(Coating.Quality).Distinct()];

    /// <summary>The tables that its equipment's figures rest on.</summary>
    public virtual IReadOnlyList<MethodTable> Tables =>
        field ??= [
            .. ConsequenceTables.All.Union(Subjects.OfType<Threat>().SelectMany(threat => threat.Tables)),
            .. WorkTables.All,
        ];

    /// <summary>Every threat but thinning. A released version keeps its own list, so that a new threat changes no old plan.</summary>
    public virtual IReadOnlyList<Threat> Threats { get; } =
    [
        new CorrosionUnderInsulation(),
        new AtmosphericCorrosion(),
        new ExternalChlorideCracking(),
        new ChlorideCracking(),
        new CausticCracking(),
        new AmineCracking(),
        new SulfideCracking(),
        new HydrogenCracking(),
        new HydrogenAttack(),
        new BrittleFracture(),
        new VibrationFatigue(),
        new CreepDamage(),
        new SulfidationCorrosion(),
    ];

    public IReadOnlyList<CodeInspection> CodeInspections { get; } =
    [new ExternalVisualInspection(), new InternalInspection(), new InjectionPointInspection()];

    /// <summary>The kinds of equipment that are neither vessels nor pipes.</summary>
    public virtual IReadOnlyList<EquipmentKind> Kinds { get; } = [new Tank(), new ReliefValve(), new Bundle()];

    /// <summary>All that an inspection can be of.</summary>
    public IEnumerable<Subject> Subjects =>
        Threats.Concat<Subject>(CodeInspections).Concat(Kinds.Select(kind => kind.Threat));

    /// <summary>Null for a vessel, a pipe, or a kind that is not known.</summary>
    public EquipmentKind? KindOf(string? kind) => Kinds.FirstOrDefault(known => known.Id == kind);

    public IEnumerable<Threat> ThreatsOf(string? kind) =>
        KindOf(kind) is { } own ? [own.Threat, .. own.HasWalls ? Threats : []] : Threats;

    public IReadOnlyList<CodeInspection> CodeInspectionsOf(string? kind) =>
        KindOf(kind)?.CodeInspections ?? CodeInspections;

    /// <summary>A settings file, with this version's defaults for whatever it leaves out.</summary>
    /// <exception cref="RefusedException">The text is not JSON, or a key is unknown, or a value is out of range.</exception>
    public PlantSettings ParseSettings(string json) => PlantSettings.Parse(json, this);

    /// <summary>A fact without the fields that are newer than this version. Null if its whole kind is newer.</summary>
    public virtual Fact? AsKnown(Fact fact) => fact;

    /// <summary>A circuit's history, with the register data that follow from other columns.</summary>
    public virtual CircuitHistory Complete(CircuitHistory circuit) => circuit.WithPipeSizes() with { Rules = Evidence };

    /// <summary>The first stage: from a circuit's history to its posterior and its surprises.</summary>
    /// <param name="horizon">By default, the settings' <c>horizonYears</c> after the as-of date.</param>
    /// <exception cref="RefusedException">The circuit's settings or readings cannot form a valid model.</exception>
    public virtual CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null) =>
        Updater.Update(Complete(circuit), asOf, horizon);

    /// <summary>Fills a circuit's memo from the posterior that the same history gave. It changes no result.</summary>
    public CircuitPosterior Recall(CircuitHistory circuit, CircuitPosterior stored) =>
        Updater.Recall(Complete(circuit), stored);

    /// <summary>A posterior that says of every wall that it failed, so that a failure never looks like low risk.</summary>
    public CircuitPosterior Failed(CircuitHistory circuit, DateOnly asOf, string cause) =>
        Updater.Failed(circuit with { Rules = Evidence }, asOf, cause);

    /// <summary>The correlated model of a circuit, for designs and campaigns.</summary>
    public virtual DlmFit FitCorrelated(CircuitEvidence evidence) => DlmFit.Of(new Screening(evidence));

    /// <summary>The walls against which a component is judged.</summary>
    public virtual WallLimits Limits(ComponentDetails details, double? nominalMm, CircuitSettings settings) =>
        WallLimits.For(details, nominalMm, settings);

    /// <summary>The second stage: from a posterior to walls, failure probabilities, lives and risk.</summary>
    public virtual CircuitForecast Forecast(CircuitPosterior circuit, DateOnly? horizon = null) =>
        WallLeaks.Add(Forecaster.Forecast(circuit, horizon, WallFlags.Current), circuit);

    /// <summary>The third stage: a due date for each component, with its reason.</summary>
    public virtual CircuitAssessment Schedule(CircuitForecast circuit) =>
        Scheduler.Schedule(circuit, DeferralRules.Bounded);

    /// <summary>The risk of the equipment with one id: none, one piece, or one for each place that has such a piece.</summary>
    /// <param name="walls">All in service that name the id.</param>
    /// <param name="horizon">By default, the settings' <c>horizonYears</c> after the as-of date.</param>
    public virtual IReadOnlyList<EquipmentAssessment> AssessEquipment(
        string id,
        PlantEquipment plant,
        IEnumerable<EquipmentWall> walls,
        DateOnly asOf,
        DateOnly? horizon = null
    )
    {
        var until = Forecaster.HorizonOf(asOf, horizon, plant.Settings.Plant);
        List<EquipmentAssessment> Under(PlantEquipment dated) =>
            EquipmentPiece
                .Named(id, dated.List, walls)
                .ConvertAll(piece => new EquipmentAssessor(piece, dated, this, asOf).Assess(until));

        var coming = plant
            .List.Changes.Applied.Select(applied => applied.Change)
            .Where(change =>
                change.From > asOf && change.From <= until && change.Values.Count > 0 && change.Equipment.Contains(id)
            );
        return coming.Aggregate(Under(plant.On(asOf)), (pieces, change) =>
            [.. pieces.Zip(Under(plant.On(change.From)), (piece, changed) => piece.With(change, changed))]
        );
    }

    /// <summary>A loss that is given wall by wall, with each piece of equipment counted once.</summary>
    public virtual double? LossByEquipment(IEnumerable<(Place? Place, double Loss, double FailureCost)> walls) =>
        EquipmentRanking.CountedOnce(walls);

    /// <summary>The order of a plan.</summary>
    public virtual IEnumerable<ComponentAssessment> Rank(IEnumerable<ComponentAssessment> components) =>
        Ranking.Rank(components, Ranking.Tier);

    /// <summary>What a plan keeps of a component. Null for a retired one.</summary>
    public virtual PlanItem? ToPlanItem(ComponentAssessment component) => PlanContents.Item(component);

    /// <summary>
    /// Whether a plan that ends on a day lists an item. A deferral does not take an item out of its period.
    /// </summary>
    public virtual bool IsListed(PlanItem item, DateOnly until) => (item.Due.Deferral?.From ?? item.Due.Date) <= until;

    /// <summary>All that a plan holds: its readings, its other work, and the assumptions that matter.</summary>
    public virtual PlanBody PlanBody(PlanScope scope, PlanSources sources) => PlanContents.Whole(this, scope, sources);

    /// <summary>What to do in each of a campaign's shutdowns, and what to do on stream.</summary>
    public virtual ScopeProposal Scope(PlanSources sources) => new ScopePlanner(this, sources).Propose();

    /// <summary>The curves of a component's charts.</summary>
    public virtual ComponentOutlook Outlook(
        ComponentPosterior component,
        CircuitSettings settings,
        ComponentAssessment figures
    ) => Outlooks.Of(component, settings, Limits(component.Details, component.NominalMm, settings), figures);

    /// <summary>The most important first.</summary>
    public virtual IReadOnlyList<FactorAssessment> GradeFactors(
        IEnumerable<UncertaintyFactor> factors,
        PlantHistory plant,
        DateOnly asOf
    ) => FactorAssessor.Assess(this, factors, plant, asOf, SettingScope.Remark);

    /// <summary>Evaluates an inspection scheme for correlated walls, or searches for one.</summary>
    public virtual InspectionDesign Design(
        PlantHistory plant,
        DateOnly asOf,
        DesignRequest request,
        Action<double>? progress = null,
        CancellationToken cancel = default
    ) => Designer.Design(this, plant, asOf, request, progress, cancel);

    /// <summary>Starts on a campaign for these shutdowns.</summary>
    public virtual ICampaignPlanner CampaignPlanner(CampaignCalendar calendar) =>
        new PartCampaignPlanner(new CampaignPlanner(this, calendar), calendar.Part);

    /// <summary>What the coming years bring to a plant's walls, under each policy.</summary>
    public virtual PlantOutlook PlantOutlook(
        PlantHistory plant,
        DateOnly asOf,
        OutlookRequest request,
        Action<double>? progress = null,
        CancellationToken cancel = default
    ) => PlantOutlooks.Of(this, plant, asOf, request, progress, cancel);

    public virtual JacketPlan PlanJacket(JacketHistory jacket, DateOnly asOf) => JacketPlanner.Plan(jacket, asOf);

    public virtual HotSpotCampaign AssessHotSpots(HotSpotGroupHistory campaign, DateOnly asOf) => campaign.Assess(asOf);
}
