using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Models;
using RbiPlatform.Models.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>A member's present coat, what has been seen of it, and the wall that was lost before it was applied.</summary>
internal sealed class Coat(
    CoatingModel model,
    int appliedIn,
    CoatingEvidence? evidence = null,
    double earlierLossMm = 0
)
{
    private double[]? posterior;

    public CoatingEvidence Evidence { get; } = evidence ?? new CoatingEvidence();

    /// <summary>Wall loss has been measured, or was covered by this coat without being made good.</summary>
    public bool HasKnownLoss => earlierLossMm > 0 || Evidence.Measured?.LossMm > 0;

    private double[] Posterior => posterior ??= model.Posterior(Evidence);

    /// <summary>Each wall loss that the member may have in this year, with its probability.</summary>
    public IEnumerable<(double Mm, double Probability)> Losses(int year) =>
        model.LossesMm(Evidence, year - appliedIn).Select(mm => earlierLossMm + mm).Zip(Posterior);

    public Coat Seen(int year, CoatingCondition condition, double? measuredMm)
    {
        double age = year - appliedIn;
        if (age < 0)
        {
            // What was seen of an older coat says nothing of this one, but the wall that it lost is still missing.
            return new Coat(model, appliedIn, Evidence, Math.Max(earlierLossMm, measuredMm ?? 0));
        }

        // A measurement is of the whole loss, so it replaces the estimate of what was lost under earlier coats.
        var earlier = Math.Min(earlierLossMm, measuredMm ?? earlierLossMm);
        var newLoss = measuredMm - earlier;
        var seen = Evidence;
        if (newLoss > 0 || condition == CoatingCondition.Indication)
        {
            seen = seen with
            {
                IndicationAtAge = Math.Min(age, seen.IndicationAtAge ?? age),
                Measured = newLoss is { } mm && !(seen.Measured?.Age > age) ? (age, mm) : seen.Measured,
            };
        }
        else if (newLoss == 0 || condition == CoatingCondition.Intact)
        {
            seen =
                seen.IndicationAtAge <= age
                    ? throw new ModelRefusedException(
                        $"No corrosion in {year} is impossible after the corrosion seen in {appliedIn + seen.IndicationAtAge}. "
                            + "Record the repair or recoating between them, or withdraw the record that is wrong."
                    )
                    : seen with
                    {
                        IntactAtAge = Math.Max(age, seen.IntactAtAge ?? age),
                    };
        }

        return new Coat(model, appliedIn, seen, earlier);
    }

    /// <summary>The next coat. Unless the wall is restored, corrosion that was seen under this one stays as lost wall.</summary>
    public Coat Renewed(int year, bool wallRestored)
    {
        if (year < appliedIn)
        {
            return this;
        }

        var lostMm = 0.0;
        if (!wallRestored)
        {
            lostMm = Evidence.IndicationAtAge is null
                ? earlierLossMm
                : Losses(year).Sum(loss => loss.Mm * loss.Probability);
        }

        return new Coat(model.Recoated(Evidence), year, null, lostMm);
    }
}
