using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Exposure;
using RbiPlatform.Models.Robust.Learning;

namespace RbiPlatform.Assessment.Operating;

/// <summary>How a circuit's walls have been run and will be: their time outside the windows, and the changes that are applied to them.</summary>
internal sealed class CircuitOperation
{
    /// <summary>A new upset may be unlike the earlier ones. With this chance, what they taught does not hold for it.</summary>
    private const double UnlikeChance = 0.2;

    /// <summary>An excursion counts as surveyed once this many walls have been read since.</summary>
    private const int WallsOfSurvey = 3;

    /// <summary>In years. A smaller dose moves no figure that anybody would see.</summary>
    private const double LeastDose = 1e-4;

    /// <summary>A less probable response is merged into the next greater one.</summary>
    private const double LeastChance = 1e-5;

    /// <summary>A smaller loss is forecast, but is worth no flag.</summary>
    private const double LeastLossMm = 0.005;

    private const int MostDoseDays = 24;

    private readonly CircuitEvidence evidence;
    private readonly WallDose[] doses;
    private readonly List<ChangeOfWall>[] changes;
    private readonly ResponseBelief? learned;
    private readonly DateOnly surveyed;
    private readonly bool isRobust;

    private CircuitOperation(CircuitEvidence evidence, WallDose[] doses, List<ChangeOfWall>[] changes, Memo? memo)
    {
        (this.evidence, this.doses, this.changes) = (evidence, doses, changes);
        isRobust = evidence.Settings.ChosenModel() == ModelNames.Robust;
        learned = RobustFit.LearnResponse(evidence with { Extra = ExtraAt(0) }, memo?.Part("response"));
        var lastRead = evidence.Components.Select(life =>
            life.Wall.Readings is [.., var last] ? last.Reading.Date : default
        );
        surveyed = lastRead.OrderDescending().Take(WallsOfSurvey).Min();

        // Only the robust model counts its past in exposure. The others take what an earlier upset cost for their rate.
        Evidence = isRobust ? evidence with { Extra = ExtraAt(UsualResponse) } : evidence;
    }

    /// <summary>What the circuit's model is to be fitted to.</summary>
    public CircuitEvidence Evidence { get; }

    private ResponseBelief Belief => learned ?? ResponseBelief.Prior;

    /// <summary>It moves in steps, so that one reading leaves most walls as they were.</summary>
    private double UsualResponse => Quantised.Relative(Belief.Mean, Quantised.LogStep);

    /// <summary>Null if no wall has been outside a window, and no change bears on any.</summary>
    public static CircuitOperation? Of(CircuitHistory circuit, CircuitEvidence evidence)
    {
        var (list, asOf) = (circuit.Equipment.List, evidence.AsOf);
        if (list is { Process.CountedWindows: [], Changes.Applied: [] })
        {
            return null;
        }

        var byEquipment = new Dictionary<string, WallDose>();
        WallDose DoseOf(ComponentLife life)
        {
            var equipment = NamedAttribute.Equipment.Of(life.Details);
            var windows = list
                .Process.CountedWindows.Where(window => window.Corrodes && window.BearsOn(circuit.Id, equipment))
                .ToList();
            var key = string.Join('\n', windows.Select(window => window.Id));
            return byEquipment.TryGetValue(key, out var dose)
                ? dose
                : byEquipment[key] = new WallDose(windows, list.Process, asOf);
        }

        WallDose[] doses = [.. evidence.Components.Select(DoseOf)];
        List<ChangeOfWall>[] changes =
        [
            .. circuit.Components.Select(wall => WallChanges.Of(wall, circuit.Equipment, asOf)),
        ];
        return Array.TrueForAll(doses, dose => dose.Total.IsNone) && Array.TrueForAll(changes, ofWall => ofWall is [])
            ? null
            : new CircuitOperation(evidence, doses, changes, circuit.Memo);
    }

    /// <summary>Whether a later day could give another posterior from the same history.</summary>
    public static bool MayChange(CircuitHistory circuit) =>
        circuit.Equipment.List is not { Process.CountedWindows: [], Changes.Applied: [] };

    /// <summary>A posterior of <see cref="Evidence"/>, with what has come since each wall's last evidence.</summary>
    public CircuitPosterior Complete(CircuitPosterior posterior)
    {
        var walls = posterior.Components.Select(Complete).ToList();
        var toRead = walls
            .Select(one => one.ToRead)
            .OfType<WallToRead>()
            .OrderByDescending(wall => (float)(wall.SignalMm / wall.NoiseMm))
            .Take(WallsOfSurvey);
        var response = Array.TrueForAll(doses, dose => dose.Total.IsNone)
            ? null
            : new CircuitResponse(Belief.ChanceOfResponse, Belief.Mean, learned is not null, [.. toRead]);
        return posterior with
        {
            Components = walls.ConvertAll(one => one.Wall),
            Summary = posterior.Summary with { Response = response },
        };
    }

    private static List<Response> Responses(ResponseBelief belief)
    {
        List<Response> responses = [];
        var carried = 0.0;
        foreach (var (chance, factor) in belief.OfOneWall().Chances.Zip(ResponseBelief.Factors))
        {
            carried += chance;
            if (carried >= LeastChance)
            {
                responses.Add(new Response(carried, factor));
                carried = 0;
            }
        }

        responses[^1] = responses[^1] with { Chance = responses[^1].Chance + carried };
        return responses;
    }

    private ExtraTime[] ExtraAt(double response) =>
        [
            .. doses.Zip(changes.Select(WallChanges.Stated), (dose, stated) =>
                new ExtraTime(dose.Total.HastenedBy(stated), response, stated)
            ),
        ];

    private (ComponentPosterior Wall, WallToRead? ToRead) Complete(ComponentPosterior wall, int place)
    {
        if (wall.Belief is null || wall.Retired)
        {
            return (wall, null);
        }

        var belief = wall.Belief;
        var calm = belief.Forecast();
        var (since, dose) = (calm.Since, doses[place]);
        var stated = WallChanges.Stated(
            changes[place].Where(change => isRobust || !WallChanges.IsLearned(change, wall))
        );
        var pending = dose.Total.HastenedBy(stated).After(since.DayNumber, MostDoseDays);
        pending = pending.At(int.MaxValue) < LeastDose ? Accrual.None : pending;
        var exposure = new ExposureAhead(
            pending,
            pending.IsNone ? [new Response(1, 0)] : Responses(BeliefAbout(dose, since)),
            UsualShare(place, since),
            stated.After(since.DayNumber, int.MaxValue)
        );
        belief = exposure is { Dose.IsNone: true, UsualShare: 0, Stated.IsNone: true }
            ? belief
            : belief with
            {
                Exposure = exposure,
            };
        if (pending.IsNone)
        {
            return (
                wall with
                {
                    Belief = belief,
                    Operation = changes[place] is [] ? null : new WallOperation(null, changes[place]),
                },
                null
            );
        }

        var years = Math.Max(0, Years.Between(since, evidence.AsOf));
        var lossPerResponse = calm.Rate(years).Mean * pending.At(evidence.AsOf.DayNumber + 1);
        var meanResponse = exposure.Responses.Sum(one => one.Chance * one.Factor);
        var found = new WallExposure(dose.Between(since, evidence.AsOf), meanResponse * lossPerResponse);
        var errorMm = wall.Standing().LastOrDefault()?.SdMm ?? 0;
        var toRead = new WallToRead(
            wall.Details.Id,
            ResponseBelief.TypicalFactor * lossPerResponse,
            double.Hypot(calm.Wall(years).Sd, errorMm)
        );
        return (
            wall with
            {
                Belief = belief,
                Operation = new WallOperation(found.ExtraLossMm < LeastLossMm ? null : found, changes[place]),
            },
            dose.Total.Between(surveyed.DayNumber, int.MaxValue) >= LeastDose
            && toRead is { SignalMm: > LeastLossMm, NoiseMm: > 0 }
                ? toRead
                : null
        );
    }

    /// <summary>What the circuit has taught holds for the dose that its surveys span, and less so for later dose.</summary>
    private ResponseBelief BeliefAbout(WallDose dose, DateOnly since)
    {
        var unsurveyed = Math.Min(
            1,
            dose.Total.Between(surveyed.DayNumber, int.MaxValue) / dose.Total.Between(since.DayNumber, int.MaxValue)
        );
        return Belief.MixedWith(
            ResponseBelief.Prior,
            unsurveyed * double.Lerp(UnlikeChance, 1, dose.ShareOfNewTags(surveyed))
        );
    }

    /// <summary>It gives back to the rate what the fit took out of it.</summary>
    private double UsualShare(int place, DateOnly since)
    {
        var from = evidence.Components[place].Wall.Origin.DayNumber;
        var until = Math.Max(since.DayNumber, surveyed.DayNumber);
        return isRobust && learned is not null && until > from
            ? UsualResponse * doses[place].Total.Between(from, until) * Years.Days / (until - from)
            : 0;
    }
}
