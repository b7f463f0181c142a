using RbiPlatform.Models.Correlated.Kernels;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated;

/// <summary>The linear growth model of Little et al. (2004) and Randell et al. (2010), in continuous time.</summary>
internal sealed class WallModel
{
    /// <summary>
    /// Never quite zero, because two perfect readings of one wall would make their covariance singular.
    /// </summary>
    private const double LeastErrorSdMm = 5e-5;

    /// <summary>At this size the filter's matrices take about 1 GB.</summary>
    public const int MaximumLocations = 3000;

    public WallModel(Layout layout, IReadOnlyList<Location> locations, WallParameters parameters)
        : this(layout, locations, parameters, null) { }

    private WallModel(Layout layout, IReadOnlyList<Location> locations, WallParameters parameters, WallModel? like)
    {
        RefuseIfTooLarge(locations.Count);
        Layout = layout;
        Locations = locations;
        Parameters = parameters;
        Kernel =
            like is not null && like.Parameters.Kernel.SequenceEqual(parameters.Kernel)
                ? like.Kernel
                : new SpatialKernel(parameters.Kernel, layout);
        ErrorCorrelation =
            like is not null && like.Parameters.ErrorKernel.SequenceEqual(parameters.ErrorKernel)
                ? like.ErrorCorrelation
                : Errors(parameters, layout);
    }

    public Layout Layout { get; }

    public IReadOnlyList<Location> Locations { get; }

    public WallParameters Parameters { get; }

    public SpatialKernel Kernel { get; }

    /// <summary>The correlation of the errors of two different readings on one day, by their locations. Null when independent.</summary>
    public SpatialKernel? ErrorCorrelation { get; }

    public static void RefuseIfTooLarge(int locations)
    {
        if (locations > MaximumLocations)
        {
            throw new ModelRefusedException(
                $"The dlm model takes at most {MaximumLocations} locations in a circuit, and this one has {locations}. Split the circuit, or use the gamma model."
            );
        }
    }

    public WallModel With(WallParameters parameters) => new(Layout, Locations, parameters, this);

    public WallModel With(IReadOnlyList<Location> locations) => new(Layout, locations, Parameters, this);

    /// <summary>One quantity at every location, in order.</summary>
    public Probe[] Everywhere(double time, Quantity quantity = Quantity.Wall) =>
        [.. Enumerable.Range(0, Locations.Count).Select(location => new Probe(location, time, quantity))];

    public double ErrorSd(in Observation reading) =>
        Math.Max(LeastErrorSdMm, reading.SdMm ?? Parameters.MeasurementSdMm);

    public double ErrorCovariance(in Observation a, in Observation b, bool sameReading)
    {
        var correlation = 0.0;
        if (sameReading)
        {
            correlation = 1;
        }
        else if (a.Time == b.Time)
        {
            correlation = ErrorCorrelation?[a.Location, b.Location] ?? 0;
        }

        return ErrorSd(a) * ErrorSd(b) * correlation;
    }

    /// <summary>Adds the covariance of the errors to the lower triangle. The readings are in order of time.</summary>
    public void AddErrors(Matrix covariance, IReadOnlyList<Observation> readings)
    {
        for (var i = 0; i < readings.Count; i++)
        {
            covariance[i, i] += ErrorCovariance(readings[i], readings[i], sameReading: true);
            for (var j = i - 1; ErrorCorrelation is not null && j >= 0 && readings[j].Time == readings[i].Time; j--)
            {
                covariance[i, j] += ErrorCovariance(readings[i], readings[j], sameReading: false);
            }
        }
    }

    private static SpatialKernel? Errors(WallParameters parameters, Layout layout) =>
        parameters.ErrorKernel.Sum(term => term.Weight) switch
        {
            _ when parameters.ErrorKernel.Count == 0 => null,
            >= 1 and var total => throw new ModelRefusedException(
                $"The weights of dlm.errorKernel are shares of the reading error's variance, and add up to {total}. Keep their sum below 1."
            ),
            _ => new SpatialKernel(parameters.ErrorKernel, layout, "dlm.errorKernel"),
        };
}
