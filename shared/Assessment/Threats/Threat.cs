using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>One way in which equipment comes to leak. Each has a folder, and a model version lists those that it knows.</summary>
internal abstract class Threat(string id, string title) : Subject(id, title)
{
    /// <summary>Of the threats of one family, only the greatest counts.</summary>
    public virtual string Family => Id;

    /// <summary>Those that its screening and its forecast read.</summary>
    public virtual IReadOnlyList<MethodTable> Tables => [];

    /// <summary>Whether an engineer can give it another susceptibility.</summary>
    public virtual bool HasSusceptibility => false;

    /// <summary>Whether its factor is in leaks a year, and not a multiple of the generic frequency. It then dates its own task.</summary>
    public virtual bool IsRatedInLeaks => false;

    /// <summary>What helps where no inspection is enough.</summary>
    public abstract string Remedy { get; }

    /// <summary>Why such a threat keeps its equipment from being low.</summary>
    protected string Unrated => $"{Problem.Quote(Title)} is credible, and has no factor";

    /// <summary>All that must hold for it to be credible.</summary>
    public abstract IEnumerable<Condition> Screen(PieceFacts piece);

    /// <summary>Whether some cell points to it. It then counts at its worst for as long as it is unscreened.</summary>
    public virtual bool IsSuspected(PieceFacts piece) => false;

    /// <summary>Whether an inspection of it shows that it is at work, whatever the data say.</summary>
    public virtual bool IsShownBy(EquipmentInspection inspection, EquipmentRow row) => inspection.FoundDamage;

    /// <summary>It is also asked while the threat is unscreened, so it takes the worst value for every empty cell.</summary>
    public abstract ThreatForecast Forecast(ThreatCase threat);
}
