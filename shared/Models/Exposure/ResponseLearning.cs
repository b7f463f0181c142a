using RbiPlatform.Models.Robust;
using RbiPlatform.Models.Robust.Learning;

namespace RbiPlatform.Models.Exposure;

/// <summary>Learns a circuit's response from the surveys that span an excursion, by the robust model's marginal likelihood.</summary>
internal static class ResponseLearning
{
    /// <summary>Walls share their surveys' errors and their circuit's other changes, so they count as no more than this.</summary>
    private const double IndependentWalls = 12;

    /// <summary>In years. Under a smaller dose, no response would show in a reading.</summary>
    private const double LeastDose = 0.002;

    /// <param name="places">Each wall has its dose, and any response.</param>
    /// <returns>Null if no survey spans an excursion.</returns>
    public static ResponseBelief? Learn(IReadOnlyList<PlaceRecord> places, RobustParameters given, Memo? memo)
    {
        var spanning = places.SelectMany(place => place.Walls).Count(SpansDose);
        if (spanning == 0)
        {
            return null;
        }

        var temper = 1 + (Math.Min(spanning, SharedLearning.EnoughWalls) - 1) / IndependentWalls;
        double LogLikelihood(double factor)
        {
            var part = memo?.Part($"response {factor}");
            var tried = Memo.Map(part, "places", places, place => place.Responding(factor));
            return new SharedLearning(
                    tried,
                    given,
                    CircuitCourse.StatedChange(given),
                    speedsUp: false,
                    part
                ).LogEvidence / temper;
        }

        return ResponseBelief.Prior.Given(Array.ConvertAll(ResponseBelief.Factors, LogLikelihood));
    }

    private static bool SpansDose(WallRecord wall) =>
        wall is { Extra: { } extra, Surveys: [.., var last] }
        && extra.Dose.Between(wall.StartDay, last.Day) > LeastDose;
}
