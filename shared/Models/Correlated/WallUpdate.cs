namespace RbiPlatform.Models.Correlated;

/// <summary>A circuit's readings, taken in: the posterior, and a score for each reading in the order given.</summary>
internal sealed record WallUpdate(WallPosterior Posterior, IReadOnlyList<Observation> Readings, ReadingScore[] Scores)
{
    /// <summary>The most readings that are conditioned on at once. Their covariance takes 288 MB.</summary>
    public const int LargestBatch = 6000;

    private const int SmallBatch = 1500;

    /// <summary>The readings as the posterior counts them. With its model, they give it again.</summary>
    public IEnumerable<Observation> Counted =>
        Readings.Zip(Scores, (reading, score) => score.AsCounted(reading)).OfType<Observation>();

    /// <summary>The readings to learn from and to check the model by: all but the surprises that were acted on.</summary>
    public IEnumerable<Observation> Ordinary => Readings.Where((_, index) => Scores[index].Innovation is not null);

    /// <summary>
    /// Conditions on all readings at once if they are few. Otherwise it filters them in batches of about one survey,
    /// so that time is linear in the surveys and memory does not grow with them.
    /// </summary>
    /// <param name="holdSurprises">Whether a thin surprise restarts its wall and a thick one is held out. Otherwise both are only marked.</param>
    /// <param name="batchSize">Forces filtering, in batches of this size.</param>
    public static WallUpdate Of(
        WallModel model,
        IReadOnlyList<Observation> readings,
        bool holdSurprises,
        int? batchSize = null
    )
    {
        var count = model.Locations.Count;
        var mixedAges = model.Locations.Any(location => location.Installed != model.Locations[0].Installed);
        var filter =
            batchSize is not null || readings.Count > (mixedAges ? LargestBatch : Math.Max(SmallBatch, 2 * count));
        var batches = Batches(readings, filter ? batchSize ?? Math.Max(SmallBatch / 4, count) : int.MaxValue);
        var prior = new WallPrior(model, ByDate: filter);
        var scores = new ReadingScore[readings.Count];
        Checkpoint? spent = null;
        foreach (var batch in batches.SkipLast(1))
        {
            var time = readings[batch[^1]].Time;
            var next = Screen(prior, readings, batch, scores, holdSurprises).Onward(time, spent?.Covariance);
            spent = prior.From;
            prior = next;
            ReleaseLargeMatrices(count);
        }

        return new WallUpdate(Screen(prior, readings, batches[^1], scores, holdSurprises), readings, scores);
    }

    /// <summary>The readings' indices in order of time, cut only between days.</summary>
    private static List<List<int>> Batches(IReadOnlyList<Observation> readings, int size)
    {
        List<List<int>> batches =
        [
            [],
        ];
        foreach (
            var survey in Enumerable
                .Range(0, readings.Count)
                .GroupBy(index => readings[index].Time)
                .OrderBy(day => day.Key)
        )
        {
            if (survey.Count() > LargestBatch)
            {
                throw new ModelRefusedException(
                    $"The dlm model takes at most {LargestBatch} readings of a circuit on one day, and this one has {survey.Count()}. "
                        + "Keep one reading for each location, or split the circuit."
                );
            }

            if (batches[^1].Count > 0 && batches[^1].Count + survey.Count() > size)
            {
                batches.Add([]);
            }

            batches[^1].AddRange(survey);
        }

        return batches;
    }

    /// <summary>Scores a batch day by day. A day with surprises changes what later days are scored against, so the batch is factored again.</summary>
    private static WallPosterior Screen(
        WallPrior prior,
        IReadOnlyList<Observation> all,
        List<int> batch,
        ReadingScore[] scores,
        bool holdSurprises
    )
    {
        Observation[] readings = [.. batch.Select(index => all[index])];
        var posterior = new WallPosterior(prior, readings);
        for (var first = 0; first < readings.Length; )
        {
            var survey = batch.Skip(first).TakeWhile(index => all[index].Time == readings[first].Time).ToList();
            foreach (
                var (index, score) in survey.Zip(
                    SurveyScores.Of(posterior, first, readings.AsSpan(first, survey.Count))
                )
            )
            {
                var acts = holdSurprises && score.Surprise != Departure.None;
                scores[index] = acts
                    ? score with
                    {
                        Innovation = null,
                        IsHeld = score.Surprise == Departure.Thick && !all[index].Confirmed,
                    }
                    : score;
            }

            var end = first + survey.Count;
            var surprises = survey.FindAll(index => scores[index].Innovation is null);
            if (surprises.Count > 0)
            {
                prior = prior with
                {
                    Model = Restarted(prior.Model, all, surprises.Where(index => !scores[index].IsHeld), scores),
                };
                readings =
                [
                    .. readings[..first],
                    .. survey.Select(index => scores[index].AsCounted(all[index])).OfType<Observation>(),
                    .. readings[end..],
                ];
                end -= batch.RemoveAll(index =>
                    surprises.Contains(index) && scores[index].AsCounted(all[index]) is null
                );
                posterior = new WallPosterior(prior, readings);
            }

            for (; first < end; first++)
            {
                scores[batch[first]] = scores[batch[first]] with
                {
                    Innovation = scores[batch[first]].Innovation is null ? null : posterior.Innovations[first],
                };
            }
        }

        return posterior;
    }

    /// <summary>
    /// Starts each wall again from its reading. A thin one may be a single event or the start of faster corrosion, so any share
    /// of the excess rate since the reading before, from none to all, is taken to go on.
    /// </summary>
    private static WallModel Restarted(
        WallModel model,
        IReadOnlyList<Observation> all,
        IEnumerable<int> surprises,
        ReadingScore[] scores
    )
    {
        Location[] locations = [.. model.Locations];
        foreach (var index in surprises)
        {
            var reading = all[index];
            var location = locations[all[index].Location];
            var lastSeen = all.Where(other => other.Location == reading.Location && other.Time < reading.Time)
                .Select(other => other.Time);
            var years = Math.Max(1, reading.Time - lastSeen.Append(location.Installed).Max());
            var error = model.ErrorSd(reading);
            var excess = Math.Max(0, scores[index].ExpectedMm - reading.ThicknessMm) / years;
            locations[reading.Location] = location.With(
                new Life(reading.Time, reading.ThicknessMm, error * error, excess * excess / 12, IsRestart: true)
                {
                    RateChangeMmPerYear = excess / 2,
                }
            );
        }

        return model.With(locations);
    }

    /// <summary>Each batch of a large circuit leaves hundreds of megabytes behind, which the collector would let pile up.</summary>
    private static void ReleaseLargeMatrices(int locations)
    {
        if (locations > 1000)
        {
            GC.Collect();
        }
    }
}
