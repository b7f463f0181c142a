namespace RbiPlatform.Models.Robust;

/// <summary>What may have happened to a wall besides its ordinary loss.</summary>
internal enum Change : byte
{
    None,
    Accelerated,
    Slowed,

    /// <summary>Its rate changed together with its circuit's.</summary>
    WithCircuit,
    SuddenLoss,

    /// <summary>It was replaced, and nobody recorded that.</summary>
    Renewed,
}

/// <summary>
/// One explanation of a wall's surveys: its latest change, and which of its recent surveys are wrong.
/// </summary>
/// <param name="ChangeSurvey">The first survey after the change.</param>
/// <param name="WrongSurveys">Bit 0 is set if the latest survey is wrong, bit 1 for the one before, and so on.</param>
internal readonly record struct RegimePath(Change Change, int ChangeSurvey, byte WrongSurveys, bool IsOtherSchedule)
{
    /// <summary>
    /// After this many later surveys the verdict on a survey stands, and regime paths that differ only in it are one.
    /// </summary>
    public const int Memory = 6;

    /// <summary>Whether a model that knows only steady corrosion would be right, or on the thin side.</summary>
    public bool IsUnchanged => Change is Change.None or Change.WithCircuit or Change.Slowed && !IsOtherSchedule;

    public RegimePath Then(Change change, int survey) =>
        change == Change.None ? this : this with { Change = change, ChangeSurvey = survey };

    public RegimePath ThenSurvey(bool isWrong) =>
        this with
        {
            WrongSurveys = (byte)(((WrongSurveys << 1) | (isWrong ? 1 : 0)) & ((1 << Memory) - 1)),
        };

    public bool HasWrong(int surveysAgo) => (WrongSurveys >> surveysAgo & 1) == 1;
}

/// <summary>A regime path, its weight, and the belief that follows from it.</summary>
internal readonly record struct Hypothesis(double Weight, WallAndRate State, RegimePath RegimePath = default)
{
    /// <summary>
    /// The regime path makes the wall look safer on the word of the latest survey alone. It waits for the next survey,
    /// and the forecast leaves it out until then.
    /// </summary>
    public bool IsUnproven { get; init; }

    /// <summary>Keeps this one's regime path.</summary>
    public Hypothesis Absorbing(in Hypothesis other)
    {
        var weight = Weight + other.Weight;
        return this with { Weight = weight, State = State.MixedWith(other.State, other.Weight / weight) };
    }
}
