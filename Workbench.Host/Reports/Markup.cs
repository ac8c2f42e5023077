using System.Net;

namespace Workbench.Host.Reports;

/// <summary>Keeps users' text as text in HTML and SVG.</summary>
internal static class Markup
{
    /// <summary>One line, fit for an element or a quoted attribute. XML allows neither of the last two characters of the plane.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(TerminalText.Line(text).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd'));
}
