using System.Diagnostics;

namespace RbiPlatform.Host.Designs;

/// <summary>Shows a percentage on the terminal, once work has gone on for long enough to wonder about.</summary>
internal static class ProgressLine
{
    public static T During<T>(string label, Func<Action<double>, T> work)
    {
        var clock = Stopwatch.StartNew();
        var shown = -1;
        try
        {
            return work(share =>
            {
                if (!Console.IsErrorRedirected && clock.Elapsed.TotalSeconds > 2 && (int)(100 * share) > shown)
                {
                    shown = (int)(100 * share);
                    Console.Error.Write($"\r{label}: {shown}%");
                }
            });
        }
        finally
        {
            Console.Error.Write(shown < 0 ? "" : $"\r{new string(' ', label.Length + 6)}\r");
        }
    }
}
