using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>The fluid that a name stands for, with what else the name says.</summary>
internal sealed record NamedFluid(Fluid Fluid, string? Phase, string? Toxic);

/// <summary>Finds the table's entry for what an engineer typed. A name that is not known is never guessed at.</summary>
internal static class Names
{
    public const string Pipe = "pipe";

    private const string H2S = "H2S";

    /// <summary>Words that may stand beside a fluid's name without making it another fluid.</summary>
    private static readonly string[] Qualifiers =
    [
        "hot",
        "cold",
        "wet",
        "dry",
        "raw",
        "sweet",
        "sour",
        "treated",
        "untreated",
        "desalted",
        "stabilised",
        "stabilized",
        "unstabilised",
        "unstabilized",
        "product",
        "feed",
        "overhead",
        "overheads",
        "reflux",
        "vapour",
        "vapor",
        "liquid",
    ];

    /// <summary>Null for a name that the tables do not have.</summary>
    public static NamedFluid? FluidNamed(this MethodTables tables, string name)
    {
        var words = name.ToLowerInvariant().Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        var plain = string.Concat(words.Where(word => !Qualifiers.Contains(word)));

        // "Sour gas" is a fluid and "gas" is none, so "wet sour gas" keeps its second word.
        var found = Exactly(tables, name)
            ?? Exactly(tables, plain)
            ?? (words.Contains("sour") ? Exactly(tables, $"sour{plain}") : null);
        return words.Contains("sour") && found is { Toxic: null } ? found with { Toxic = H2S } : found;
    }

    /// <summary>Such as "drum" for "KO drum". A kind that is not known stays as it is, in lower case.</summary>
    public static string? KindOf(this MethodTables tables, EquipmentRow row)
    {
        if (row.Text(EquipmentColumns.Kind) is not { } name)
        {
            return row.Has(EquipmentColumns.Nps) ? Pipe : null;
        }

        var key = Words.Key(name);
        return tables.Get(ConsequenceTables.Kinds)[key].FirstOrDefault()?.Kind
            ?? tables.Get(ConsequenceTables.KindNames).GetValueOrDefault(key)
            ?? name.ToLowerInvariant();
    }

    /// <summary>Null for a kind that the table lacks. A pipe of unknown size takes the figures of the largest.</summary>
    public static KindFigures? FiguresOf(this MethodTables tables, string kind, double? nps)
    {
        var sizes = tables.Get(ConsequenceTables.Kinds)[Words.Key(kind)];
        return sizes.FirstOrDefault(size => size.NpsUpTo >= nps) ?? sizes.LastOrDefault();
    }

    /// <summary>Null for a name that the table does not have.</summary>
    public static ToxicLaws? ToxicNamed(this MethodTables tables, string name)
    {
        var id = Words.Key(name.Replace('₂', '2').Replace('₃', '3')) switch
        {
            "h2s" or "hydrogensulfide" or "hydrogensulphide" => H2S,
            "hydrogenfluoride" or "hydrofluoricacid" or "hfacid" => "HF",
            "nh3" => "ammonia",
            "cl2" => "chlorine",
            _ => name,
        };
        return tables.Get(ConsequenceTables.ToxicAreas).GetValueOrDefault(id);
    }

    private static NamedFluid? Exactly(MethodTables tables, string name)
    {
        var key = ConsequenceTables.FluidKey(name);
        var known = tables.Get(ConsequenceTables.FluidNames).GetValueOrDefault(key);
        var fluid = tables
            .Get(ConsequenceTables.Fluids)
            .GetValueOrDefault(known is null ? key : ConsequenceTables.FluidKey(known.Fluid));
        return fluid is null ? null : new NamedFluid(fluid, known?.Phase, known?.Toxic);
    }
}
