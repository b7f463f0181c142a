using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Findings;

/// <summary>Ends the reading of one row, which becomes an error.</summary>
internal sealed class RefusedRowException(Problem problem) : Exception(problem.Cause)
{
    public Problem Problem => problem;

    public static void ThrowIf(Problem? problem)
    {
        if (problem is not null)
        {
            throw new RefusedRowException(problem);
        }
    }
}
