using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Design;

namespace RbiPlatform.Assessment.Designs;

/// <summary>The locations that a design is about, from one correlated circuit or several, as one problem.</summary>
internal sealed class DesignScope
{
    private readonly Dictionary<string, int> indexOf;

    public DesignScope(ModelVersion model, PlantHistory plant, DateOnly asOf, DesignRequest request)
    {
        Request = request;
        Fits = [.. Circuits(plant, request).Select(circuit => model.FitCorrelated(circuit, asOf))];
        var members = Fits.SelectMany(fit =>
                fit.InService.Select(location => (Life: fit.Member(location), fit.Settings))
            )
            .ToList();
        if (members.Count is 0 or > WallModel.MaximumLocations)
        {
            throw new RefusedException(
                members.Count == 0
                    ? "No wall in service is known well enough to design for. Give readings, or nominal walls and installation dates."
                    : $"A design takes at most {WallModel.MaximumLocations} locations, and these circuits have {members.Count}. Name one circuit."
            );
        }

        Components = [.. members.Select(member => member.Life.Details)];
        Places = [.. Components.Select(Place.Of)];
        indexOf = Components.Index().ToDictionary(component => component.Item.Id, component => component.Index);
        Stake[] stakes =
        [
            .. members.Select(member => new Stake(
                model.Limits(member.Life.Details, member.Life.Wall.NominalMm, member.Settings).Failure?.StatedMm,
                member.Life.Details.InspectionCost ?? member.Settings.Costs.Inspection ?? 0,
                member.Life.Details.ReplacementCost ?? member.Settings.Costs.Replacement,
                RiskMatrix.ConsequenceOf(member.Life.Details, member.Settings) is { Note: null } known
                    ? known.Cost
                    : null
            )),
        ];
        Problem = new DesignProblem(
            DesignSpace.Join([.. Fits.Select(fit => Space(fit, fit.Update.Posterior))]),
            stakes,
            Fits.Max(fit => fit.Settings.Costs.Campaign ?? 0),
            request.LearnVariance ? Outlook(Only("Design for variance learning")) : null
        );
    }

    public DesignRequest Request { get; }

    public IReadOnlyList<DlmFit> Fits { get; }

    public IReadOnlyList<ComponentDetails> Components { get; }

    /// <summary>In the same order.</summary>
    public IReadOnlyList<Place?> Places { get; }

    public DesignProblem Problem { get; }

    private string Names => string.Join(" or ", Fits.Select(fit => $"'{fit.Evidence.Circuit.Id}'"));

    /// <exception cref="RefusedException">None is named or uses the dlm model.</exception>
    public static IReadOnlyList<CircuitHistory> Circuits(PlantHistory plant, DesignRequest request)
    {
        var circuits = request.Circuit is { } id ? [plant.Circuit(id)] : plant.Circuits();
        if (request.Circuit is not null && circuits[0].Components.Count == 0)
        {
            throw new RefusedException(
                $"There is no circuit '{request.Circuit}'. Check the id against the register; letter case matters.",
                RefusalKind.NotFound
            );
        }

        return circuits.Where(circuit => circuit.Settings.Model == ModelNames.Dlm).ToList() is [_, ..] correlated
            ? correlated
            : throw new RefusedException(
                "A design needs a circuit with the correlated model. Give it \"model\": \"dlm\" in the settings, or plan a campaign, which also takes gamma circuits."
            );
    }

    /// <param name="list">What the ids are, for a message.</param>
    public int[] Find(IEnumerable<string>? ids, string list) =>
        [
            .. (ids ?? [])
                .Select(id =>
                    id is not null && indexOf.TryGetValue(id, out var index)
                        ? index
                        : throw new RefusedException(
                            $"{list} names '{id}', which is not a known wall in service in {Names}. Correct the id, or remove it."
                        )
                )
                .Distinct()
                .Order(),
        ];

    public DlmFit Only(string what) =>
        Fits is [var only]
            ? only
            : throw new RefusedException($"{what} takes one circuit, and {Fits.Count} use the dlm model. Name one.");

    public static Probe[] Probes(DlmFit fit, DateOnly date) =>
        [.. fit.InService.Select(location => new Probe(location, DlmEvidence.Time(date)))];

    private DesignSpace Space(DlmFit fit, WallPosterior posterior) =>
        DesignSpace.Of(posterior, Probes(fit, Request.InspectOn), Probes(fit, Request.Horizon));

    private VarianceOutlook Outlook(DlmFit fit)
    {
        if (
            (DlmFit.VarianceLearningOf(fit.Update, fit.Settings.Dlm), fit.LevelVariance)
            is not
            ({ } learning, { } belief)
        )
        {
            throw new RefusedException(
                "Design for variance learning needs a prior for that variance. Give dlm.varianceLearning in the settings."
            );
        }

        Observation[] used = [.. fit.Update.Counted];
        return VarianceOutlook.Of(
            belief,
            [.. Probes(fit, Request.InspectOn).Select(probe => learning.PrecisionFrom(probe.Location, probe.Time))],
            variance =>
                Space(
                    fit,
                    WallUpdate
                        .Of(
                            fit.Model.With(fit.Model.Parameters with { LevelVariancePerYear = variance }),
                            used,
                            holdSurprises: false
                        )
                        .Posterior
                )
        );
    }
}
