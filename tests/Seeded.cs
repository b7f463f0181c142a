using CsCheck;

namespace RbiPlatform.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only its first case.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(stream: 1, seed: 20_031_977);
        for (var number = 1; number <= count; number++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception error)
            {
                throw new CsCheckException($"Case {number} fails: {Check.Print(value)}", error);
            }
        }
    }
}
