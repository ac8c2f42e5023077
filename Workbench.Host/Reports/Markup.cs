using System.Net;

namespace Workbench.Host.Reports;

/// <summary>Keeps users' text as text in HTML and XML.</summary>
internal static class Markup
{
    /// <summary>One line, fit for an element or a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Plain(text));

    /// <summary>One line of characters that XML allows, which the last two of the plane are not. It is not yet escaped.</summary>
    public static string Plain(string text) => TerminalText.Line(text).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd');
}
