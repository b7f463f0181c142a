using OxyPlot;

namespace RbiPlatform.Dashboard.Charts;

/// <summary>Measures text for the layout of a chart, and draws nothing. It errs wide, because the browser chooses the font.</summary>
internal sealed class BrowserText : RenderContextBase
{
    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var widthInEms = 0.3 + (text ?? "").Sum(WidthInEms);
        return new OxySize(fontSize * widthInEms, 1.2 * fontSize);

        static double WidthInEms(char character)
        {
            if (" .,:iljtfr".Contains(character, StringComparison.Ordinal))
            {
                return 0.38;
            }

            return "mw%MW".Contains(character, StringComparison.Ordinal) ? 0.96 : 0.65;
        }
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) { }

    public override void PopClip() { }

    public override void PushClip(OxyRect clippingRectangle) { }
}
