namespace RbiPlatform.Assessment.Settings;

/// <summary>The models of a circuit, as settings and results name them.</summary>
internal static class ModelNames
{
    /// <summary>The default. It keeps every explanation of untidy readings alive, with a weight.</summary>
    public const string Robust = "robust";

    /// <summary>The gamma process of Kallen and van Noortwijk.</summary>
    public const string Gamma = "gamma";

    /// <summary>The correlated walls of Little et al. and Randell et al.</summary>
    public const string Dlm = "dlm";
}
