namespace RbiPlatform.Assessment.Backtests;

/// <summary>The ways of forecasting a reading that a backtest compares.</summary>
internal static class Methods
{
    public const string Gamma = "gamma";
    public const string Dlm = "dlm";
    public const string LongTermRate = "long-term-rate";
    public const string ShortTermRate = "short-term-rate";

    public static IReadOnlyList<string> All { get; } = [Gamma, Dlm, LongTermRate, ShortTermRate];

    public static string Title(string id) =>
        id switch
        {
            Gamma => "Gamma",
            Dlm => "Correlated",
            LongTermRate => "Long-term rate",
            ShortTermRate => "Short-term rate",
            _ => id,
        };

    /// <summary>For the middle of a sentence.</summary>
    public static string ModelName(string id) => $"{Title(id).ToLowerInvariant()} model";
}
