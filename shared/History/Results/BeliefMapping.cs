using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Exposure;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.History.Results;

/// <summary>Between a wall's belief as the models hold it, and as it is handed over.</summary>
internal static class BeliefMapping
{
    public static BeliefHandover? Write(WallBelief? belief) =>
        belief is null
            ? null
            : WriteOwn(belief) with
            {
                FastPositions = belief.FastPositions?.Select(Write).ToList(),
                RateRise = belief.RateRise is { } rise ? new RateRiseHandover(rise.Date, rise.Factor) : null,
                Exposure = belief.Exposure is { } exposure ? Write(exposure) : null,
            };

    public static WallBelief? Read(BeliefHandover? belief) =>
        belief is null
            ? null
            : ReadOwn(belief) with
            {
                FastPositions = belief.FastPositions?.Select(Read).ToList(),
                RateRise = belief.RateRise is { } rise ? new RateRise(rise.Date, rise.Factor) : null,
                Exposure = belief.Exposure is { } exposure ? Read(exposure) : null,
            };

    private static BeliefHandover WriteOwn(WallBelief belief) =>
        belief switch
        {
            RobustBelief robust => new BeliefHandover { Robust = Write(robust) },
            ThinnerBelief both => WriteOwn(both.Other) with { Robust = Write(both.Robust) },
            GammaBelief gamma => new BeliefHandover { Gamma = Write(gamma), InferredOn = belief.InferredOn },
            DlmBelief dlm => new BeliefHandover
            {
                Dlm = Write(dlm.Track) with { NeverFalls = dlm.NeverFalls },
                InferredOn = belief.InferredOn,
            },
            _ => throw new NotSupportedException($"A {belief.GetType().Name} has no place in the contract."),
        };

    private static WallBelief ReadOwn(BeliefHandover belief) =>
        belief switch
        {
            { Robust: { } robust, Gamma: null, Dlm: null } => Read(robust),
            { Robust: { } robust } => new ThinnerBelief(Read(robust), ReadOwn(belief with { Robust = null })),
            { Gamma: { } gamma } => Read(gamma) with { InferredOn = belief.InferredOn },
            { Dlm: { } dlm } => new DlmBelief(Read(dlm))
            {
                NeverFalls = dlm.NeverFalls,
                InferredOn = belief.InferredOn,
            },
            _ => throw new InvalidDataException(
                "The belief is of a model that this release does not know. Upgrade rbi."
            ),
        };

    private static GammaHandover Write(GammaBelief belief)
    {
        var wall = belief.Wall;
        var readings = wall.Readings.Select(reading => new GammaReadingHandover(
            reading.Years,
            reading.ThicknessMm,
            reading.SdMm
        ));
        return new GammaHandover(belief.Origin, wall.StartMm, wall.StartSdMm, [.. readings])
        {
            Cov = wall.Cov,
            RateShape = wall.Rate.Shape,
            RateScale = wall.Rate.Scale,
            RateDrift = wall.Drift,
            RateEstimate = belief.RateEstimate,
        };
    }

    private static GammaBelief Read(GammaHandover gamma)
    {
        var readings = gamma.Readings.Select(reading => new WallReading(
            reading.Years,
            reading.ThicknessMm,
            reading.SdMm
        ));
        var rate = new RatePrior(gamma.RateShape, gamma.RateScale);
        var wall = new GammaWall(gamma.Cov, rate, gamma.StartMm, gamma.StartSdMm, [.. readings])
        {
            Drift = gamma.RateDrift,
        };
        return new GammaBelief(gamma.Origin, wall, gamma.RateEstimate);
    }

    private static DlmHandover Write(WallTrack track)
    {
        var states = track.States.Select(state => new DlmStateHandover(
            state.Time,
            state.WallMm,
            state.WallVariance,
            state.RateMmPerYear,
            state.RateVariance,
            state.Covariance
        ));
        return new DlmHandover([.. states], track.LevelVariancePerYear, track.RateVariancePerYear);
    }

    private static WallTrack Read(DlmHandover dlm)
    {
        var states = dlm.States.Select(state => new WallState(
            state.Time,
            state.WallMm,
            state.WallVariance,
            state.RateMmPerYear,
            state.RateVariance,
            state.Covariance
        ));
        return new WallTrack([.. states], dlm.LevelVariancePerYear, dlm.RateVariancePerYear);
    }

    private static RobustHandover Write(RobustBelief belief)
    {
        var mixture = belief.Mixture;
        return new RobustHandover(belief.Since, mixture.AgeYears, [.. mixture.Parts.Select(Write)])
        {
            Cov = mixture.ProcessNoise.Cov,
            RateDrift = mixture.ProcessNoise.Drift,
            SlowingExponent = mixture.Pace.Exponent,
            DoublingYears = mixture.Pace.DoublingYears,
            ReferenceYears = mixture.Pace.ReferenceYears,
            PriorMedian = belief.Prior.Median,
            PriorLogSd = belief.Prior.LogSd,
            Rival = mixture.Rival is { } rival ? Write(rival) : null,
        };
    }

    private static RobustBelief Read(RobustHandover robust)
    {
        var noise = new ProcessNoise(robust.Cov, robust.RateDrift);
        var pace = new Pace(robust.SlowingExponent, robust.ReferenceYears) { DoublingYears = robust.DoublingYears };
        var mixture = new WallMixture([.. robust.Parts.Select(Read)], noise, pace, robust.AgeYears)
        {
            Rival = robust.Rival is { } rival ? Read(rival) : null,
        };
        return new RobustBelief(robust.Since, mixture, new RatePriorMixture(robust.PriorMedian, robust.PriorLogSd));
    }

    private static RivalHandover Write(RivalBelief rival)
    {
        var mixture = rival.Belief;
        return new RivalHandover(rival.Chance, mixture.AgeYears, [.. mixture.Parts.Select(Write)])
        {
            Cov = mixture.ProcessNoise.Cov,
            RateDrift = mixture.ProcessNoise.Drift,
            SlowingExponent = mixture.Pace.Exponent,
            DoublingYears = mixture.Pace.DoublingYears,
            ReferenceYears = mixture.Pace.ReferenceYears,
        };
    }

    private static RivalBelief Read(RivalHandover rival)
    {
        var noise = new ProcessNoise(rival.Cov, rival.RateDrift);
        var pace = new Pace(rival.SlowingExponent, rival.ReferenceYears) { DoublingYears = rival.DoublingYears };
        return new RivalBelief(
            rival.Chance,
            new WallMixture([.. rival.Parts.Select(Read)], noise, pace, rival.AgeYears)
        );
    }

    private static RobustPartHandover Write(Hypothesis part)
    {
        var (wallMm, rate, wallVariance, rateVariance, covariance) = part.State;
        return new RobustPartHandover(part.Weight, wallMm, rate, wallVariance, rateVariance, covariance);
    }

    private static Hypothesis Read(RobustPartHandover part) =>
        new(
            part.Weight,
            new WallAndRate(part.WallMm, part.Rate, part.WallVariance, part.RateVariance, part.Covariance)
        );

    private static ExposureHandover Write(ExposureAhead exposure) =>
        new(
            Write(exposure.Dose),
            [.. exposure.Responses.Select(one => new ResponseHandover(one.Chance, one.Factor))],
            exposure.UsualShare,
            Write(exposure.Stated)
        );

    private static ExposureAhead Read(ExposureHandover exposure) =>
        new(
            Read(exposure.Dose),
            [.. exposure.Responses.Select(one => new Response(one.Chance, one.Factor))],
            exposure.UsualShare,
            Read(exposure.Stated)
        );

    private static AccrualHandover Write(Accrual accrual) => new(accrual.Days, accrual.Totals, accrual.LastSlope);

    private static Accrual Read(AccrualHandover accrual) =>
        new([.. accrual.Days], [.. accrual.Totals], accrual.LastSlope);
}
