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

    // Plotly sets styles inline, and draws its heat maps as data URLs.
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
        else if (request.Host.Host != "localhost"
            && !(IPAddress.TryParse(request.Host.Host, out IPAddress? host) && IPAddress.IsLoopback(host)))
        {
            // Another site's name that has been made to resolve to this machine.
            return (StatusCodes.Status403Forbidden, "Without a token the dashboard answers only as localhost.");
        }

        bool isForeign = $"{request.Headers["Sec-Fetch-Site"]}" is "cross-site" or "same-site"
            || (request.Headers.Origin is [{ } origin] && origin.Split("://")[^1] != request.Host.Value);
        return isForeign && request.Path.StartsWithSegments("/api")
            ? (StatusCodes.Status403Forbidden, "Other pages may not use this API.")
            : null;
    }

    private bool Matches(string? given) => token is not null && given is not null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));
}
