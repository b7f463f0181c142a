using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>The ways of forecasting a reading that a backtest compares.</summary>
internal static class Methods
{
    public const string Robust = ModelNames.Robust;
    public const string Gamma = ModelNames.Gamma;
    public const string Dlm = ModelNames.Dlm;
    public const string LongTermRate = "long-term-rate";
    public const string ShortTermRate = "short-term-rate";

    public static IReadOnlyList<string> Models { get; } = [Robust, Gamma, Dlm];

    /// <summary>In the order of the JSON result. Scripts may rely on the places of the first four.</summary>
    public static IReadOnlyList<string> All { get; } = [Gamma, Dlm, LongTermRate, ShortTermRate, Robust];

    public static string Title(string id) =>
        id switch
        {
            Robust => "Robust",
            Gamma => "Gamma",
            Dlm => "Correlated",
            LongTermRate => "Long-term rate",
            ShortTermRate => "Short-term rate",
            _ => id,
        };

    /// <summary>For the middle of a sentence.</summary>
    public static string ModelName(string id) => $"{Title(id).ToLowerInvariant()} model";

    /// <summary>For people: the models first.</summary>
    public static IEnumerable<MethodScore> InReadingOrder(this IEnumerable<MethodScore> scores) =>
        scores.OrderByDescending(score => score.Id == Robust);
}
