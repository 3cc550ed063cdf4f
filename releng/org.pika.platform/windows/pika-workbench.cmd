@echo off
rem pika-workbench [FOLDER]: opens the folder as a Pika project. JAVA_HOME chooses the Java, and PIKA_JAVA_OPTIONS adds
rem to its options.
setlocal DisableDelayedExpansion
set "pika_problem=usage: pika-workbench [FOLDER]"
if not "%~2"=="" goto refuse

for %%f in (java.exe) do set "pika_java=%%~$PATH:f"
if defined JAVA_HOME set "pika_java=%JAVA_HOME:"=%\bin\java.exe"
set "pika_problem=no Java found; install Java 17 or later, or set JAVA_HOME"
if not exist "%pika_java%" goto refuse

rem Each folder has a workspace of its own, so several can be open at once and none has to be chosen.
set "pika_data=%LOCALAPPDATA%\pika-workbench"
set pika_folder=
set "pika_workspace=%pika_data%\workspace"
if "%~1"=="" goto start
for %%f in ("%~1\.") do set "pika_folder=%%~ff"
set "pika_problem=that is not a folder"
if not exist "%pika_folder%\*" goto refuse
set "pika_name=%pika_folder::=%"
set "pika_workspace=%pika_data%\folders\%pika_name:\=+%"

set "pika_problem=that folder holds the workbench's own settings; open a folder inside it"
set "pika_above=%pika_workspace%"
:climb
set "pika_below=%pika_above%"
for %%f in ("%pika_below%\..") do set "pika_above=%%~ff"
if /i "%pika_above%"=="%pika_folder%" goto refuse
if not "%pika_above%"=="%pika_below%" goto climb

:start
if not exist "%pika_workspace%" mkdir "%pika_workspace%"
set "pika_problem=cannot keep settings; set LOCALAPPDATA to a writable folder"
if not exist "%pika_workspace%" goto refuse
set "pika_plugins=%~dp0plugins"
pushd "%pika_plugins%"
for %%f in (org.eclipse.equinox.launcher_*.jar) do set "pika_jar=%pika_plugins%\%%~nxf"
popd
rem The root of a drive ends in a backslash, which would escape the quote after it.
if defined pika_folder set "pika_folder=%pika_folder:\=/%"

:again
"%pika_java%" -Xms256m -Dfile.encoding=UTF-8 "-Dpika.open=%pika_folder%" %PIKA_JAVA_OPTIONS% -jar "%pika_jar%" -data "%pika_workspace%" -name Pika -consoleLog >"%pika_workspace%\launch.log" 2>&1
rem Eclipse asks for a restart with 23 or 24.
if %errorlevel%==23 goto again
if %errorlevel%==24 goto again
if %errorlevel%==0 exit /b 0
echo pika: error: the workbench ended with status %errorlevel%; see "%pika_workspace%\launch.log">&2
exit /b 3

:refuse
echo pika: error: %pika_problem%>&2
exit /b 2
