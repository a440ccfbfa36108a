using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace NlsSweep.Dashboard.Serving;

/// <summary>Lets in only the user: not other machines without the token, and not other pages in the user's browser.</summary>
/// <param name="address">Where the server listens.</param>
/// <param name="token">The token, or null if there is none.</param>
internal sealed class AccessControl(IPAddress address, string? token)
{
    private const string Cookie = "nlssweep-token";

    // A browser lets another site's script set a header only if the server agrees beforehand, which this one never does.
    private const string OwnPageHeader = "X-Requested-With";

    private const string OnlyAsLocalhost =
        "Without a token the dashboard answers only as localhost. For another name or a proxy, start it with NLSSWEEP_TOKEN set.";

    // Plotly sets styles inline, and heat maps and saved figures are data and blob URLs.
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'; base-uri 'none'";

    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        (HttpRequest request, IHeaderDictionary headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        if (Matches(request.Query["token"]) && request.Path == "/")
        {
            // The link is traded for a cookie, so that the token stays out of the links that get shared.
            context.Response.Cookies.Append(Cookie, token!, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax });
            context.Response.Redirect("./");
            return Task.CompletedTask;
        }

        return Refusal(request) is var (code, why) ? Api.FailAsync(context, code, why) : next(context);
    }

    private static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out IPAddress? parsed) && IPAddress.IsLoopback(parsed));

    private (int Code, string Why)? Refusal(HttpRequest request)
    {
        if (token is not null)
        {
            if (!Matches(request.Cookies[Cookie]) && !Matches($"{request.Headers.Authorization}".Replace("Bearer ", "")))
            {
                return (StatusCodes.Status401Unauthorized, "Open /?token=TOKEN, or send the token as 'Authorization: Bearer TOKEN'.");
            }
        }
        else if (!IPAddress.IsLoopback(address))
        {
            return (StatusCodes.Status403Forbidden, "Beyond loopback the dashboard needs a token. Start the silo with NLSSWEEP_TOKEN set.");
        }
        else if (!IsLoopback(request.Host.Host))
        {
            // Another site's name that has been made to resolve to this machine.
            return (StatusCodes.Status403Forbidden, OnlyAsLocalhost);
        }

        return request.Path.StartsWithSegments("/api") && PageRefusal(request) is { } why ? (StatusCodes.Status403Forbidden, why) : null;
    }

    /// <summary>Why the page that made this request may not use the API, or null if it is the dashboard's own or there is none.</summary>
    private string? PageRefusal(HttpRequest request)
    {
        const string Foreign = "Other pages may not use this API.";
        IHeaderDictionary headers = request.Headers;
        string site = $"{headers["Sec-Fetch-Site"]}";
        if (site is "cross-site" or "same-site")
        {
            return Foreign;
        }

        string origin = $"{headers.Origin}".Split("://")[^1];
        if (origin == "" || origin == request.Host.Value)
        {
            return null;
        }

        // A proxy has rewritten Host, or the page is another's. Browsers send Sec-Fetch-Site only over HTTPS and to localhost.
        bool isOwn = site == "same-origin" || headers.ContainsKey(OwnPageHeader)
            || headers.GetCommaSeparatedValues("X-Forwarded-Host").Contains(origin);

        // The proxy also hides a name that another site has made to resolve to it. Such a page is "own", but lacks the token's cookie.
        return !isOwn ? Foreign : token is null && !IsLoopback(new HostString(origin).Host) ? OnlyAsLocalhost : null;
    }

    private bool Matches(string? given) => token is not null && given is not null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));
}
