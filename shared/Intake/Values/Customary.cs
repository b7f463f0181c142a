using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Intake.Values;

/// <summary>Words a figure for someone who works in inches.</summary>
internal static class Customary
{
    public const double PsiPerMpa = 145.0377377;

    public static string Word(Figure figure) =>
        figure.Kind switch
        {
            FigureKind.Length => $"{figure.Value / Unit.MmPerInch:0.000} in",
            FigureKind.Rate => $"{figure.Value / Unit.Mil.Factor:0.0} mpy",
            _ => $"{figure.Value * PsiPerMpa:#,0} psi",
        };
}
