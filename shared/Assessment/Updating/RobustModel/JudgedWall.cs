using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>One wall's readings, each with the robust model's verdict on it.</summary>
internal sealed class JudgedWall
{
    private readonly SurveyScore[]? scoresAlone;

    /// <param name="scoresAlone">The surveys' scores if the circuit's changes are left out.</param>
    public JudgedWall(WallSurveys surveys, RobustPosterior posterior, SurveyScore[]? scoresAlone = null)
    {
        this.scoresAlone = scoresAlone;
        Surveys = surveys;
        Posterior = posterior;
        Readings = new ScoredReading[surveys.Wall.Readings.Count];
        for (var index = 0; index < surveys.Surveys.Count; index++)
        {
            Judge(index);
        }
    }

    public WallSurveys Surveys { get; }

    public RobustPosterior Posterior { get; }

    /// <summary>In the order of the wall's readings.</summary>
    public ScoredReading[] Readings { get; }

    public bool HasSensor => Surveys.Surveys.Any(one => one.Survey.IsSensor);

    /// <summary>The reading that stands for a survey.</summary>
    public ScoredReading Governing(int survey) => Readings[Surveys.Surveys[survey].Governing];

    private void Judge(int index)
    {
        var (survey, first, count, governing) = Surveys.Surveys[index];
        var isLatest = index == Surveys.Surveys.Count - 1;
        var isHeld = isLatest && Posterior.HoldsLatest;
        var isOutvoted = !isLatest && Posterior.WrongChances[index] > 0.5;
        var score = Posterior.Scores[index];
        for (var position = first; position < first + count; position++)
        {
            var (reading, status) = Surveys.Wall.Readings[position];

            // A survey that is too thick is too thick in all its points. A thin one's other points may be sound.
            var sharesVerdict =
                position == governing
                || survey.ThicknessMm > score.ExpectedMm
                || reading.ThicknessMm == survey.ThicknessMm;
            var isSuspect = (isOutvoted && sharesVerdict) || Surveys.Glitches.Contains(position);
            var use = isHeld || isSuspect ? ReadingUse.Held : ReadingUse.Used;
            Readings[position] = new ScoredReading(
                reading.Id,
                reading.Date,
                reading.ThicknessMm,
                Posterior.ErrorsMm[index],
                use
            )
            {
                Confirmed =
                    status == ReadingStatus.Confirmed || (position == governing && WallSurveys.IsConfirmed(survey)),
                Suspect = isSuspect,
            };
        }

        var isBaseline = index == 0 && !Surveys.Wall.HasStart;
        if (!isBaseline)
        {
            // The neighbours' bad news explains a thin reading, but it is no less below its band, or a surprise.
            var isThinAlone = !isHeld && scoresAlone?[index].Below < Math.Min(score.Below, BandChecks.BandTail);
            Readings[governing] = Scored(Readings[governing], isThinAlone ? scoresAlone![index] : score, isHeld);
        }
    }

    private static ScoredReading Scored(ScoredReading reading, SurveyScore score, bool isHeld)
    {
        var tail = Math.Min(score.Below, 1 - score.Below);
        var side = score.Below < 0.5 ? Surprise.Thin : Surprise.Thick;
        return reading with
        {
            ExpectedMm = score.ExpectedMm,
            ExpectedSdMm = Math.Sqrt(score.Variance),
            Tail = tail,
            Surprise = isHeld || tail < ScoredReading.SurpriseTail ? side : null,
        };
    }
}
