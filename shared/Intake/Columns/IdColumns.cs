using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Columns;

/// <summary>
/// Decides what names a wall where a table has two columns that could: a component and a CML, or a CML and a TML.
/// The ids that the register knows decide, and otherwise the way in which the values nest.
/// </summary>
internal static partial class IdColumns
{
    public static Layout Settle(Layout layout, ComponentBook book, FindingLog log)
    {
        if (layout.IsListing || layout.All(Role.Component) is not [{ Rank: not Column.Mapped } outer])
        {
            return layout;
        }

        // Every tank has a course 1.
        if (Tank(layout, Role.Attribute) is [var tank, ..])
        {
            return layout.With(tank.As(Role.Component));
        }

        int RankOf(Column column) =>
            Vocabulary.Find(column.Header) is { Role: Role.Component } meaning ? meaning.Rank : int.MaxValue;
        var inner = layout
            .All(Role.Attribute)
            .Where(column =>
                column.Rank != Column.Mapped && RankOf(column) > RankOf(outer) && RankOf(column) <= IdRanks.Point
            )
            .MinBy(RankOf);
        if (inner is null)
        {
            return layout;
        }

        var outerName = Problem.Quote(outer.Header);
        var innerName = Problem.Quote(inner.Header);
        const string Remedy = "To choose otherwise, use --mapping.";
        switch (Decide(layout, outer, inner, book, innerIsCml: RankOf(outer) == 0 && RankOf(inner) < IdRanks.Point))
        {
            case Naming.Inner:
                log.Warn(null, $"{innerName} names each wall, and {outerName} describes it.", Remedy);
                return Settle(layout.With(outer.As(Role.Attribute)).With(inner.As(Role.Component)), book, log);
            case Naming.Both:
                log.Warn(null, $"{outerName} and {innerName} together name each wall.", Remedy);
                return layout.With(inner.As(Role.Component));
            case Naming.Position:
                return layout.With(inner.As(Role.Position));
            default:
                return layout;
        }
    }

    /// <summary>In a table of courses, the columns with this role that name their tank.</summary>
    public static Column[] Tank(Layout layout, Role role) =>
        layout
            .All(Role.Component)
            .Any(column => Vocabulary.Find(column.Header) is { Role: Role.Component, Rank: IdRanks.Course })
            ? Array.FindAll(layout.All(role), column =>
                NamedAttribute.Meaning(column.AttributeName) == NamedAttribute.Equipment
            )
            : [];

    private static Naming Decide(Layout layout, Column outer, Column inner, ComponentBook book, bool innerIsCml)
    {
        var rows = layout.Rows.Where(row =>
            !row[outer.Index].IsEmpty && !row[inner.Index].IsEmpty && !layout.RepeatsHeader(row)
        );
        var pairs = rows.Select(row => new Pair(row[outer.Index].Text, row[inner.Index].Text))
            .DistinctBy(pair => (Words.Key(pair.Outer), pair.Inner))
            .ToList();
        var outers = pairs.Select(pair => pair.Outer).Distinct().ToList();
        var innersAreUnique = pairs.DistinctBy(pair => pair.Inner).Count() == pairs.Count;
        var knowsOuter = outers.Exists(id => book.Known(id) is not null);
        if (
            pairs.Exists(pair =>
                book.Known(outer.Index < inner.Index ? $"{pair.Outer}/{pair.Inner}" : $"{pair.Inner}/{pair.Outer}")
                    is not null
            )
        )
        {
            return Naming.Both;
        }

        if (innersAreUnique && !knowsOuter && pairs.Exists(pair => book.Known(pair.Inner) is not null))
        {
            return Naming.Inner;
        }

        var areKinds = 2 * outers.Count(KindOfFitting().IsMatch) > outers.Count;
        if (outers.Count == pairs.Count && (knowsOuter || !areKinds))
        {
            return Naming.Outer;
        }

        // A kind that changes under one CML is more likely mistyped than another place, and is refused later.
        if (areKinds)
        {
            return Naming.Inner;
        }

        if (innerIsCml && !knowsOuter)
        {
            return innersAreUnique ? Naming.Inner : Naming.Both;
        }

        return CanBePositions(layout, outer) ? Naming.Position : Naming.Both;
    }

    /// <summary>Positions share their location's register data.</summary>
    private static bool CanBePositions(Layout layout, Column outer)
    {
        if (
            !layout.HasReadings
            || layout.Has(Role.Position)
            || layout.Columns.Any(column => column.Position is not null)
        )
        {
            return false;
        }

        bool IsShared(Column column) =>
            layout
                .Rows.Where(row => !row[column.Index].IsEmpty)
                .Select(row => new Pair(row[outer.Index].Text, row[column.Index].Text))
                .Distinct()
                .CountBy(pair => pair.Outer)
                .All(count => count.Value == 1);
        return layout.All(Role.Register).All(IsShared);
    }

    // Words such as "Elbow", "90° LR elbow" or "Top head", but no tag such as "Pipe-7" or "Nozzle 2".
    [GeneratedRegex(
        @"\b(elbow|ell|tee|pipe|piping|straight|run|reducer|bend|flange|nozzle|shell|head|cap|weld|valve|spool|branch|\w*olet|dead.?leg|tube|fitting|coupling|cross|boot|cone)s?\b(?![\W_]*(?!45|90|180)[a-z]?[0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KindOfFitting();

    private enum Naming
    {
        Outer,
        Inner,
        Both,

        /// <summary>The inner column names positions of the outer one.</summary>
        Position,
    }

    private sealed record Pair(string Outer, string Inner);
}
