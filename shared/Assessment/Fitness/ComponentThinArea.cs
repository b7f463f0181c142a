using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Fitness;

/// <summary>Fills a thin area in from a component's register row, readings and forecast.</summary>
internal static class ComponentThinArea
{
    /// <exception cref="RefusedException">The component lacks what every method needs, or the sizing contradicts its readings.</exception>
    public static ThinArea Of(ComponentHistory history, ComponentAssessment figures, ThinAreaSizing sizing)
    {
        var details = PipeColumns.Complete(history.Details);
        var wall = ComponentLife.On(figures.AsOf, history with { Details = details }).Wall;
        var id = details.Id;
        if (details.LiquidHeadMm is not null)
        {
            throw new RefusedException(
                $"'{id}' is in a tank's shell, which these methods do not cover. Repair it, or limit the level and lower its liquid head."
            );
        }

        if (details.DiameterMm is not { } diameterMm)
        {
            throw new RefusedException($"'{id}' has no diameter. Add it, or the pipe size, to its register row.");
        }

        if (wall.Readings is not [.., var last] || figures.RateMmPerYear is not { } rate)
        {
            throw new RefusedException($"'{id}' has no reading and forecast to assess. Read the wall first.");
        }

        var survey = wall
            .Readings.Select(recorded => recorded.Reading)
            .Where(reading => reading.Date >= last.Reading.Date.AddDays(-WallSurveys.RecheckDays))
            .ToList();

        // A held reading may be wrongly thick, so the last one that counts stands beside the latest survey.
        var counted = wall
            .Readings.Select(recorded => recorded.Reading)
            .Where(reading => reading.Date == figures.LastReading?.Date);
        // So does every reading below the minimum, since an acceptance closes them all.
        var found = wall
            .Readings.Select(recorded => recorded.Reading)
            .Concat(wall.SetAside.Select(one => one.Reading))
            .Where(reading => reading.ThicknessMm < figures.MinimumMm);
        var thinnest = survey.Concat(counted).Concat(found).MinBy(reading => reading.ThicknessMm)!;
        var flaw = survey.LastOrDefault(reading => reading.Flaw is not null)?.Flaw;
        var soundMm = sizing.WallMm
            ?? flaw?.WallMm
            ?? wall.NominalMm
            ?? throw new RefusedException($"'{id}' has no nominal wall. Give the sound wall around the patch.");
        var depthMm = Math.Max(0, Math.Round(soundMm - thinnest.ThicknessMm, 6));
        if (sizing.DepthMm < depthMm - 0.005)
        {
            throw new RefusedException(
                $"That depth leaves more wall than the {thinnest.ThicknessMm:0.0#} mm read on {thinnest.Date.Iso()}. Give at least {depthMm:0.00} mm, or correct the reading."
            );
        }

        var longestMm = wall.LongestFlawSince(thinnest.Date);
        if (sizing.LengthMm < longestMm)
        {
            throw new RefusedException(
                $"A flaw of {longestMm:0.#} mm in length is on record. Give at least that length, or exclude its reading."
            );
        }

        var isPipe = details.Shape is null or ComponentShape.Pipe;
        var stress =
            details.AllowableStressMpa
            * (details.JointEfficiency ?? 1)
            * (isPipe ? details.WeldStrengthFactor ?? 1 : 1);
        double[] rates = [ExpectedRate(figures), rate.P95, figures.Code.ShortTermRateMmPerYear ?? 0];
        return new ThinArea(
            id,
            isPipe ? diameterMm : diameterMm + 2 * (wall.NominalMm ?? soundMm),
            soundMm,
            sizing.DepthMm ?? depthMm,
            sizing.LengthMm ?? longestMm ?? flaw?.LengthMm
        )
        {
            Shape = details.Shape,
            YieldStrengthMpa = details.YieldStrengthMpa,
            TensileStrengthMpa = details.TensileStrengthMpa,
            DesignFactor = stress / details.YieldStrengthMpa,
            AllowableStressMpa = stress,
            YCoefficient = details.YCoefficient,
            StructuralMinimumMm = WallLimits.StructuralWall(details),
            OperatingPressureMpa = sizing.OperatingPressureMpa ?? details.PressureMpa,
            RateMmPerYear = Math.Round(rates.Max() * (figures.ComingRise?.Factor ?? 1), 4),
            Measured = thinnest.Date,
        };
    }

    /// <summary>The greater of the model's mean and the code's long-term rate. An assessment allows for more than that.</summary>
    public static double ExpectedRate(ComponentAssessment figures) =>
        Math.Max(0, Math.Max(figures.RateMmPerYear?.Mean ?? 0, figures.Code.LongTermRateMmPerYear ?? 0));
}
