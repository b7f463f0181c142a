namespace RbiPlatform.Models.BayesianNetworks;

/// <summary>A node of a <see cref="BayesianNetwork"/>, whose states are numbered from zero.</summary>
/// <param name="Index">Its place in the network. Parents come before their children.</param>
/// <param name="Name">What it is called in error messages.</param>
/// <param name="States">How many states it has.</param>
internal sealed record Variable(int Index, string Name, int States);

/// <summary>What was observed of one variable: the likelihood of the observation in each of its states.</summary>
internal sealed record Evidence(Variable Variable, double[] Likelihood)
{
    /// <summary>The variable is known to be in this state.</summary>
    public static Evidence Of(Variable variable, int state) => Where(variable, candidate => candidate == state);

    /// <summary>The variable is known to be in one of the states that pass the test.</summary>
    public static Evidence Where(Variable variable, Func<int, bool> possible) =>
        new Evidence(variable, [.. Enumerable.Range(0, variable.States).Select(state => possible(state) ? 1.0 : 0.0)]);
}
