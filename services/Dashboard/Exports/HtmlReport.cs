using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.JSInterop;

namespace RbiPlatform.Dashboard.Exports;

/// <summary>Renders a printable report, with the dashboard's own parts and styles, as one file that needs nothing else.</summary>
internal static class HtmlReport
{
    public static string Styles { get; } =
        new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("base.css")!).ReadToEnd();

    public static void Write(Stream output, PlanDocument plan) => Write<Report, PlanDocument>(output, plan, plan.Units);

    /// <param name="content">What the page injects.</param>
    public static void Write<TPage, TContent>(Stream output, TContent content, Units units)
        where TPage : IComponent
        where TContent : class
    {
        using var services = new ServiceCollection()
            .AddSingleton(content)
            .AddSingleton(units)
            .AddSingleton<IJSRuntime, NoBrowser>()
            .BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);

        // Nothing in the report waits, so the task is complete when it is returned.
        var html = renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TPage>()).ToHtmlString()
        );
        output.Write(Encoding.UTF8.GetBytes(html.GetAwaiter().GetResult()));
    }
}
