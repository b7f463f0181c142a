using System.CommandLine;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Models;

namespace RbiPlatform.Host.Cli;

/// <summary>Something went wrong that is not the input's fault. The message says what, and what to try.</summary>
internal sealed class CommandFailedException(string message) : Exception(message);

internal static class ExitCodes
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int Refused = 2;

    public static async Task<int> RunAsync(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0)
        {
            var causes = string.Join('\n', parsed.Errors.Select(error => error.Message));
            return Report($"{causes}\nAdd --help to see how '{parsed.CommandResult.Command.Name}' is used.", Refused);
        }

        try
        {
            // A server stops its database on the way out, which takes longer than the default two seconds.
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(60),
                }
            );
        }
        catch (Exception error)
        {
            return error switch
            {
                RefusedException or ModelRefusedException => Report(error.Message, Refused),
                CommandFailedException or IOException or UnauthorizedAccessException => Report(error.Message, Failed),
                NpgsqlException => Report(
                    $"PostgreSQL cannot be used: {error.Message}. Check --database, and that its server runs.",
                    Failed
                ),
                OperationCanceledException => Report("Stopped.", Failed),
                _ => Report($"rbi failed unexpectedly. Please report this:\n{error}", Failed),
            };
        }
    }

    private static int Report(string message, int code)
    {
        Console.Error.WriteLine(Terminal.Plain(message, keepLines: true));
        return code;
    }
}
