@echo off
rem Starts the command line. JAVA_HOME chooses the Java, and PIKA_JAVA_OPTIONS adds to its options.
setlocal DisableDelayedExpansion
for %%f in ("%~dp0..\lib") do set "pika_lib=%%~ff"
set "pika_jar=%pika_lib%\pika.jar"

for %%f in (java.exe) do set "pika_java=%%~$PATH:f"
if defined JAVA_HOME set "pika_java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%pika_java%" (
	echo pika: error: no Java found; install Java 17 or later, or set JAVA_HOME>&2
	exit /b 2
)

rem The user's options may set a smaller heap.
set pika_memory=-Xms128m
for %%v in (PIKA_JAVA_OPTIONS JDK_JAVA_OPTIONS JAVA_TOOL_OPTIONS _JAVA_OPTIONS) do if defined %%v set pika_memory=

rem An archive of classes fits only the Java and the jar that made it.
for %%f in ("%pika_java%") do set "pika_version=%%~zf-%%~tf"
for %%f in ("%pika_jar%") do set "pika_version=%pika_version%-%%~zf-%%~tf"
set "pika_version=%pika_version:/=%"
set "pika_version=%pika_version::=%"
set "pika_cache=%LOCALAPPDATA%\pika"
set "pika_classes=%pika_cache%\classes-%pika_version: =%.jsa"
if not exist "%pika_classes%" call :share_classes <nul >nul 2>&1
set pika_sharing=-Xshare:auto
if exist "%pika_classes%" for %%f in ("%pika_classes%") do if not %%~zf==0 set "pika_sharing=-XX:SharedArchiveFile=%%~ff"

rem Short commands end before the optimising compiler would pay.
set pika_compiler=-XX:TieredStopAtLevel=1
for %%c in (lsp run synth test) do if "%~1"=="%%c" set pika_compiler=-XX:+TieredCompilation

"%pika_java%" "%pika_sharing%" %pika_compiler% -XX:+UseSerialGC %pika_memory% -XX:-UsePerfData -Xlog:disable -Dfile.encoding=UTF-8 %PIKA_JAVA_OPTIONS% -jar "%pika_jar%" %*
exit /b %errorlevel%

rem Records the classes that a build loads, which later starts then map instead of parsing.
:share_classes
set "pika_work=%pika_cache%\start-%random%"
if exist "%pika_work%" exit /b
mkdir "%pika_work%"
if not exist "%pika_work%" exit /b
"%pika_java%" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=%pika_work%\list" -jar "%pika_jar%" build "%pika_lib%\training.pika" -o "%pika_work%"
"%pika_java%" -Xshare:dump "-XX:SharedClassListFile=%pika_work%\list" "-XX:SharedArchiveFile=%pika_work%\classes" -cp "%pika_jar%"
move /y "%pika_work%\classes" "%pika_classes%"
rem If no archive can be made, an empty file prevents further tries.
if not exist "%pika_classes%" type nul >"%pika_classes%"
rmdir /s /q "%pika_work%"
exit /b
