using System.Text;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace RbiPlatform.Reporting.Exports;

/// <summary>Renders the printable report, with the dashboard's own parts and styles, as one file that needs nothing else.</summary>
internal static class HtmlReport
{
    public static string Styles { get; } =
        new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("base.css")!).ReadToEnd();

    public static void Write(Stream output, PlanDocument plan)
    {
        using var services = new ServiceCollection().AddSingleton(plan).AddSingleton(plan.Units).BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);

        // Nothing in the report waits, so the task is complete when it is returned.
        var html = renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<Report>()).ToHtmlString()
        );
        output.Write(Encoding.UTF8.GetBytes(html.GetAwaiter().GetResult()));
    }
}
