using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace RbiPlatform.FieldApp;

/// <summary>Serves the round's page, and the service worker that keeps the page and its files on the device.</summary>
internal sealed class RoundApp
{
    private const string Folder = "_content/RbiPlatform.Reporting";

    private static readonly string[] SharedFiles = ["base.css", "shell.css", "icon.svg"];

    private readonly string page;
    private readonly string worker;

    public RoundApp(IWebHostEnvironment environment)
    {
        var assets = environment.WebRootFileProvider;
        string Text(string name)
        {
            using var reader = new StreamReader(assets.GetFileInfo($"{Folder}/{name}").CreateReadStream());
            return reader.ReadToEnd();
        }

        var own = assets.GetDirectoryContents($"{Folder}/round").Select(file => $"round/{file.Name}");
        var names = own.Where(name => Path.GetExtension(name) is not (".gz" or ".br"))
            .Concat(SharedFiles)
            .Order(StringComparer.Ordinal)
            .ToList();

        // A browser installs the worker anew whenever its text changes, and so whenever any of the files does.
        var version = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(names.Select(Text))))
        );
        var release = JsonSerializer.Serialize(new { version, files = names.Select(name => $"/{Folder}/{name}") });
        worker = $"const release = {release};\n{Text("worker/worker.js")}";
        page = Text("round/index.html");
    }

    public IResult Page(HttpContext context)
    {
        context.Response.Headers.ContentSecurityPolicy =
            "default-src 'self'; img-src 'self' blob:; frame-ancestors 'none'";
        context.Response.Headers.CacheControl = "no-cache";
        return Results.Text(page, "text/html", Encoding.UTF8);
    }

    public IResult Worker(HttpContext context)
    {
        context.Response.Headers.CacheControl = "no-cache";
        return Results.Text(worker, "text/javascript", Encoding.UTF8);
    }
}
